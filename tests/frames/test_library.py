import statistics
from importlib.resources import files

import pytest

from engine.errors import InputError
from engine.frames import library_frame, library_names, open_frame, write_frame
from engine.frames.files import parse_frame
from engine.frames.library import published_results, published_summaries


@pytest.mark.parametrize("name", library_names())
def test_a_library_frame_reads_as_a_users_file_would_and_says_where_it_is_from(name):
    frame = library_frame(name)
    assert parse_frame((files("engine.frames") / "data" / "library" / f"{name}.json").read_bytes(), name) == frame
    assert frame.provenance and frame.source
    assert ("stand-in" in frame.title) == frame.is_stand_in


def test_the_published_tables_cover_every_frame_method_and_loading():
    assert len(published_results()) == 22 * 6 * 2
    # Akchurin et al., frame 1.
    assert published_results()["frame-01", "DAM", "proportional"] == (1555, 1, 3.441)


def test_the_published_values_give_the_printed_summaries():
    """The last five rows of Tables 4-6 of Akchurin et al., who rounded after they summed."""
    assert len(published_summaries()) == 8 + 10 + 4
    for (method, loading, quantity), (mean, deviation, cov, *ends) in published_summaries().items():
        values = [getattr(published_results()[f"frame-{n:02}", method, loading], quantity) for n in range(1, 23)]
        assert [min(values), max(values)] == ends
        assert (statistics.fmean(values), statistics.stdev(values)) == pytest.approx((mean, deviation), abs=7e-4)
        assert 100 * statistics.stdev(values) / statistics.fmean(values) == pytest.approx(cov, abs=0.07)


def test_a_reference_is_a_file_before_it_is_a_library_name(portal, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert open_frame("frame-01") == library_frame("frame-01")
    write_frame(portal, "frame-01")
    assert open_frame("frame-01") == portal


@pytest.mark.parametrize(
    ("reference", "message"),
    [("frame01", "did you mean 'frame-01'"), ("x" * 5000, "xxx")],
    ids=["misspelt", "too long"],
)
def test_an_unknown_reference_is_explained(reference, message):
    with pytest.raises(InputError, match=message):
        open_frame(reference)
