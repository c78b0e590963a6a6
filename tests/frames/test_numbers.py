import pytest

from engine.errors import InputError
from engine.frames.formats.numbers import Exact, Numbers


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("−1,5", -1.5),
        ("0,125", 0.125),
        ("7.315", 7.315),
        (".5", 0.5),
        ("2,1E+05", 210_000),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1_234_567),
        ("200\u00a0000", 200_000),
        ("1'234.5", 1234.5),
    ],
)
def test_a_number_with_one_reading_needs_no_context(text, number):
    assert Numbers().read(text) == number


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_000", "1 2", "1,2,3", "50%", "1/2", "(5)", "12 kN"])
def test_anything_else_is_refused(text):
    with pytest.raises(InputError, match=r"not a number|impossibly large"):
        Numbers().read(text)


def test_the_other_cells_show_which_mark_is_decimal():
    assert Numbers(["3,75"]).read("7,315") == 7.315
    assert Numbers(["3,75"]).read(Exact.of(7.315)) == 7.315
    assert Numbers(["3.75"], saved_at_once=True).read("7,315") == 7315
    assert Numbers(["3,75"], saved_at_once=True).read("7.315") == 7315


@pytest.mark.parametrize(
    ("text", "others"), [("7,315", []), ("7,315", ["3.75"]), ("7,315", ["3.75", "1,5"]), ("7.315", ["3,75"])]
)
def test_a_number_with_two_readings_is_never_guessed(text, others):
    with pytest.raises(InputError, match=f"could be 7.315 or 7315; write 7315 or {text}0"):
        Numbers(others).read(text)
