"""The reference describes every stable name, as the code has it now."""

from importlib import import_module
from typing import NamedTuple

import pytest

from tools.reference.entries import collect, describe
from tools.reference.names import FOLDER, stable_names
from tools.reference.pages import COMMAND, render


@pytest.fixture(scope="module")
def entries():
    return collect()


def test_everything_stable_has_a_description(entries):
    gaps = [f"{entry.home}: {gap}" for entry in entries for gap in entry.gaps()]
    assert not gaps, (
        "write each a docstring, with its unit; that of a member for frel's own use starts with 'Internal:'"
    )


def test_the_pages_are_up_to_date(entries):
    pages, index = render(entries), (FOLDER / "README.md").read_text(encoding="utf-8")
    written = {path.name: path.read_text(encoding="utf-8") for path in FOLDER.glob("*.md") if path.name != "README.md"}
    stale = sorted(name for name in pages | written if pages.get(name) != written.get(name))
    assert not stale, f"run `{COMMAND}`, and delete any page that it no longer writes"
    assert [name for name in pages if f"({name})" not in index] == []


def test_the_results_that_users_read_are_covered(entries):
    results = {"Analysis", "RunResult", "Design", "Reliability", "SweepFindings", "LevelResult", "Simulation"}
    assert results <= {entry.name for entry in entries}


@pytest.mark.parametrize("package", ["engine.frames", "engine.reliability"])
def test_all_that_a_package_exports_is_listed_as_stable(package):
    assert sorted(stable_names()[package]) == sorted(import_module(package).__all__)


class Beam(NamedTuple):
    span: float
    """In metres."""
    load: float

    def moment(self, place: float, factor: float) -> float:
        """In kN·m.

        Args:
            place: From 0 to 1.
            scale: Since renamed.
        """

    def shear(self) -> float: ...

    def mesh(self, elements: int) -> None:
        """Internal: needs no more."""


def test_a_missing_or_stale_description_is_found(monkeypatch):
    monkeypatch.setattr("tools.reference.entries._is_frels", lambda kind: kind is Beam)
    assert list(describe("Beam", Beam).gaps()) == [
        "Beam",
        "Beam.load",
        "Beam.shear",
        "Beam.moment(factor)",
        "Beam.moment(scale) is described, and is no argument",
    ]
