"""Faults that a release has corrected, and the earlier runs that each may have touched. Importing this loads no solver.

A release that corrects a number adds a row. A row errs toward marking: it goes by a run's input, not by its result.
"""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from engine.assessment.options import RunSpec
from engine.frames.physical import physical_members

# The sine of a member's slope, from which 0.1.0 took it as upright, and from which it is so taken now.
_PLUMB, _UPRIGHT = 1 - 1e-6, math.cos(math.radians(5))
_SHORT_SHARE = 1 / 200


class Correction(NamedTuple):
    code: str
    """Stored with each run that it touches, so it is never changed or used again."""
    version: str
    """The first that is free of the fault."""
    message: str
    touches: Callable[[RunSpec], bool]


def _has_pieces(spec: RunSpec) -> bool:
    return any(len(member.pieces) > 1 for member in physical_members(spec.frame))


def _limits_deflection(spec: RunSpec) -> bool:
    return spec.design is not None and spec.design.deflection_limit is not None


def _uses_hinges(spec: RunSpec) -> bool:
    return spec.kernels == "hinges"


def _reverses_uneven_wind(spec: RunSpec) -> bool:
    return spec.reverses_wind and any(load.member or load.fy or load.mz for load in spec.frame.loads["W"])


def _has_leaning_web(spec: RunSpec) -> bool:
    frame = spec.frame
    return not frame.is_planar and any(
        _UPRIGHT <= abs(frame.nodes[member.j][1] - frame.nodes[member.i][1]) / frame.length(name) <= _PLUMB
        for name, member in frame.members.items()
        if member.web is None
    )


def _has_short_member(spec: RunSpec) -> bool:
    lengths: dict[str, list[float]] = {}
    for name, member in spec.frame.members.items():
        for node in (member.i, member.j):
            lengths.setdefault(node, []).append(spec.frame.length(name))
    return any(min(meeting) < _SHORT_SHARE * max(meeting) for meeting in lengths.values())


CORRECTIONS = (
    Correction(
        "member-in-pieces",
        "0.2.0",
        "A member drawn in several pieces was taken as several members, each with its own bow, buckling length and "
        "random sizes, which overstated its strength and β.",
        _has_pieces,
    ),
    Correction(
        "deflection-limit",
        "0.2.0",
        "The deflection check could mix up the designs that it compared, and misjudged spans with a stub or bracket.",
        _limits_deflection,
    ),
    Correction(
        "hinge-steps",
        "0.2.0",
        "With plastic hinges, as for every space frame, a step could pass over the collapse load and overstate it.",
        _uses_hinges,
    ),
    Correction(
        "reversed-wind",
        "0.2.0",
        "Reversed wind turned its horizontal loads round, but left every load on the same member or node.",
        _reverses_uneven_wind,
    ),
    Correction(
        "leaning-web",
        "0.2.0",
        "In a space frame, the default web of a member a little out of plumb could turn by 90°.",
        _has_leaning_web,
    ),
    Correction(
        "short-member",
        "0.2.0",
        "A very short member could end the analysis far too early, or leave it with no displacements.",
        _has_short_member,
    ),
)


def corrections_since(version: str, spec: RunSpec | None) -> list[Correction]:
    """Those that touch a run that this version of frel computed. An input that cannot be read rules none out."""
    later = (each for each in CORRECTIONS if _numbers(each.version) > _numbers(version))
    return [each for each in later if spec is None or each.touches(spec)]


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall("[0-9]+", version)]
