import pytest

from engine.errors import InputError
from engine.frames import Combination


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        ("1.2D+1.6L+0.5Lr", (1.2, 1.6, 0.5, 0)),
        (" 1,2 d + 1.6*LR ", (1.2, 0, 1.6, 0)),
        ("0.9D − W", (0.9, 0, 0, -1)),
        ("-.5×W+D", (1, 0, 0, -0.5)),
    ],
)
def test_a_combination_is_read_as_typed_and_survives_printing(text, factors):
    combination = Combination.from_text(text)
    assert combination.factors == factors
    assert Combination.from_text(str(combination)) == combination


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "cannot read"),
        ("1.2D+1.6S", r"cannot read '\+1.6S'"),
        ("1.2D 1.6L", "cannot read '1.6L'"),
        ("D+L+D", "names D twice"),
        ("0D", "has no load"),
        ("9999999D", "factor on D is above"),
        ("D+" * 200, "longer than 200"),
    ],
)
def test_a_wrong_combination_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        Combination.from_text(text)


def test_an_absurd_factor_is_refused_in_data_too():
    with pytest.raises(InputError, match="W: must be at most"):
        Combination.parse({"W": 1e308})
