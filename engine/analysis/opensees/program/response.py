"""Reading a model's present state from OpenSees."""

import itertools
import math
from typing import Any

from engine.analysis.opensees.program.building import INTEGRATION_POINTS
from engine.analysis.opensees.program.data import Member, Model, dimensions, elements
from engine.analysis.opensees.program.domain import ops

Rows = list[list[float]]
State = dict[str, Any]


def displacements(model: Model) -> Rows:
    return [ops.nodeDisp(tag) for tag in range(len(model["nodes"]))]


def deformations(model: Model, moved: Rows) -> Rows:
    """(elongation, end rotations from the chord, chord rotation, length) of every element."""
    points, found = model["nodes"], []
    for tag, i, j, _ in elements(model):
        if dimensions(model) == 3:
            basic, length = ops.basicDeformation(tag)[:5], math.dist(points[i], points[j])
            across = math.sqrt(max(math.dist(moved[i][:3], moved[j][:3]) ** 2 - basic[0] ** 2, 0.0))
            found.append([*basic, across / length, length])
            continue
        x0, y0 = points[j][0] - points[i][0], points[j][1] - points[i][1]
        x, y = x0 + moved[j][0] - moved[i][0], y0 + moved[j][1] - moved[i][1]
        chord, length = math.atan2(x0 * y - y0 * x, x0 * x + y0 * y), math.hypot(x0, y0)
        found.append([math.hypot(x, y) - length, moved[i][2] - chord, moved[j][2] - chord, chord, length])
    return found


def chord_rotations(model: Model) -> list[float]:
    return [chord for *_, chord, _ in deformations(model, displacements(model))]


def largest_rotation(model: Model, moved: Rows) -> float:
    """A bar that only stretches, or a joint that only spins, counts at a third."""
    found, largest = iter(deformations(model, moved)), 0.0
    for member in model["members"]:
        stretch, *turns, chord, length = zip(*(next(found) for _ in member["nodes"][1:]), strict=True)
        other = max(abs(sum(stretch)) / sum(length), *map(abs, itertools.chain(*turns)))
        largest = max(largest, other / 3, *map(abs, chord))
    return largest


def observe(model: Model, factor: float, wanted: list[str]) -> State:
    state: State = {"factor": factor}
    if "displacements" in wanted:
        state["displacements"] = displacements(model)
    if "deformations" in wanted:
        state["deformations"] = deformations(model, state["displacements"])
    if "forces" in wanted:
        state["forces"] = [ops.eleResponse(tag, "basicForce")[:5] for tag, *_ in elements(model)]
    if "reactions" in wanted:
        ops.reactions()
        state["reactions"] = [ops.nodeReaction(tag) for tag in range(len(model["nodes"]))]
    if "yielded" in wanted:
        state["yielded"] = [_yielded_share(model, tag, member) for tag, _, _, member in elements(model)]
    return state


def _yielded_share(model: Model, tag: int, member: Member) -> float:
    if member["section"] is None:
        return 0.0
    section, shares = model["sections"][member["section"]], []
    for point in range(1, INTEGRATION_POINTS + 1):
        strain, strong, *weak = ops.sectionDeformation(tag, point)[: dimensions(model)]
        strains = ((strain - y * strong + z * sum(weak), a, residual) for y, z, a, residual in section["fibres"])
        shares.append(sum(a for own, a, residual in strains if abs(section["E"] * own + residual) >= section["Fy"]))
    return float(max(shares) / sum(fibre[2] for fibre in section["fibres"]))
