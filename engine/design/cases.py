"""The load cases of a design: each combination that loads the frame, in each direction."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.analysis.options import Directions, Loading
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, load_case
from engine.errors import InputError
from engine.frames.loads import Combination


class Case(NamedTuple):
    combination: str
    loads: LoadCase

    def __str__(self) -> str:
        return f"{self.combination}, to the {self.loads.direction}"


def design_cases(
    structure: Structure, combinations: Iterable[str], directions: Directions, loading: Loading = "proportional"
) -> list[Case]:
    combinations = list(dict.fromkeys(combinations))
    cases = [
        Case(text, load_case(structure, Combination.from_text(text), side, loading))
        for text in combinations
        for side in structure.sides(directions)
    ]
    loaded = [case for case in cases if structure.is_loaded(case.loads.scaled[0])]
    if not loaded:
        raise InputError(f"the frame's members carry no load under {' or '.join(combinations)}")
    return loaded
