"""A pushover in OpenSeesPy: fibre beams and columns, and braces with a phenomenological backbone."""

import itertools
import math
from typing import Any

from engine.analysis.opensees.program.domain import ops, start_model, start_pattern

Data = dict[str, Any]

_ALGORITHMS = (("Newton",), ("KrylovNewton", "-maxDim", 30), ("NewtonLineSearch",), ("ModifiedNewton", "-initial"))
_ITERATIONS = (15, 60, 60, 1500)
_HALVINGS = 4


def build(model: Data) -> None:
    start_model(model["nodes"], model["supports"])
    for tag, mass in enumerate(model["masses"]):
        ops.mass(tag, mass, 0.0, 0.0)
    ops.geomTransf("PDelta", 1)
    pins = itertools.count(len(model["nodes"]))
    for tag, member in enumerate(model["members"], start=1):
        if "backbone" in member:
            ops.uniaxialMaterial("Hysteretic", tag, *member["backbone"], 1.0, 1.0, 0.0, 0.0)
            ops.element("corotTruss", tag, *member["nodes"], member["A"], tag)
            continue
        ends = list(member["nodes"])
        for end in (end for end in (0, 1) if member["pinned"][end]):
            ends[end] = next(pins)
            ops.node(ends[end], *model["nodes"][member["nodes"][end]])
            ops.equalDOF(member["nodes"][end], ends[end], 1, 2)
        ops.uniaxialMaterial("Steel01", tag, member["Fy"], member["E"], model["hardening"])
        ops.section("Fiber", tag)
        for y, area in member["fibres"]:
            ops.fiber(y, 0.0, area, tag)
        ops.beamIntegration("Lobatto", tag, tag, 5)
        ops.element("forceBeamColumn", tag, *ends, 1, tag, "-iter", 30, 1e-10)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")


def modes(model: Data, count: int) -> Data:
    build(model)
    values = ops.eigen("-fullGenLapack", count)
    shapes = [[ops.nodeEigenvector(tag, mode + 1, 1) for tag in range(len(model["nodes"]))] for mode in range(count)]
    return {"periods": [2 * math.pi / math.sqrt(value) for value in values], "shapes": shapes}


def _converges() -> bool:
    for algorithm, iterations in zip(_ALGORITHMS, _ITERATIONS, strict=True):
        ops.test("NormDispIncr", 1e-7, iterations)
        ops.algorithm(*algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def _state(model: Data, shear: float) -> Data:
    """For each member: axial force, both end moments, and the larger plastic rotation of its rigid ends."""
    forces = []
    for tag, member in enumerate(model["members"], start=1):
        if "backbone" in member:
            forces.append([ops.eleResponse(tag, "axialForce")[0], 0.0, 0.0, 0.0])
            continue
        turned = zip(ops.eleResponse(tag, "plasticDeformation")[1:], member["pinned"], strict=True)
        forces.append([*ops.eleResponse(tag, "basicForce"), max(abs(turn) * (not pinned) for turn, pinned in turned)])
    return {"shear": shear, "moved": [ops.nodeDisp(tag)[:2] for tag in range(len(model["nodes"]))], "forces": forces}


def push(model: Data, control: int, step: float, steps: int) -> Data:
    """Gravity, then displacement control of one node. There are no states if gravity is not carried."""
    build(model)
    start_pattern(1, model["gravity"])
    for tag, member in enumerate(model["members"], start=1):
        if member.get("line_load"):
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", member["line_load"])
    ops.test("NormDispIncr", 1e-7, 15)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    if not all(_converges() for _ in range(4)):
        return {"states": []}
    start_pattern(2, model["lateral"])
    states = [_state(model, 0.0)]
    # The first step is short, since it gives the initial stiffness.
    for size in (step / 50, *[step] * steps):
        for halving in range(_HALVINGS):
            ops.integrator("DisplacementControl", control, 1, size / 2**halving)
            if converged := _converges():
                break
        if not converged:
            break
        states.append(_state(model, ops.getTime()))
        drifts = (
            abs(ops.nodeDisp(head, 1) - ops.nodeDisp(foot, 1)) / height
            for foot, head, height in model["storey_columns"]
        )
        if ops.getTime() <= 0 or max(drifts) >= model["collapse_drift"]:
            break
    return {"states": states}
