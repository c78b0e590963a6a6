"""Analyses of a frame in OpenSeesPy, in kips and inches. It needs nothing but `openseespy`."""

import ctypes
import importlib.util
import itertools
import math
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Data = dict[str, Any]
State = list[list[float]]

# A force-based element must invert its sections' stiffness, so a yielded one keeps a trace of it.
HARDENING = 1e-4
_POINTS = 3
_ITERATIONS = 12
_LEAST_SNAP = 1e-4  # In radians.
_STEPS_PAST_PEAK = 12


def _import_opensees() -> Any:
    # The Linux wheel has its own BLAS, but looks for the system's.
    wheel = importlib.util.find_spec("openseespylinux")
    if wheel is not None and wheel.origin is not None:
        for library in Path(wheel.origin).parent.glob("lib/libblas.so*"):
            ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)
    return importlib.import_module("openseespy.opensees")


ops = _import_opensees()


def elements(model: Data) -> Iterator[tuple[int, int, int, Data]]:
    """(tag, first node, second node, member) of every element."""
    tags = itertools.count()
    for member in model["members"]:
        for first, second in itertools.pairwise(member["nodes"]):
            yield next(tags), first, second, member


def dimensions(model: Data) -> int:
    return len(model["nodes"][0])


def build(model: Data, transformation: str = "Corotational") -> None:
    ops.wipe()
    ops.model("basic", "-ndm", dimensions(model), "-ndf", 3 * (dimensions(model) - 1))
    for tag, point in enumerate(model["nodes"]):
        ops.node(tag, *point)
    for tag, *held in model["supports"]:
        ops.fix(tag, *held)
    # The numberer sees only elements. Without one across each pin, the band is as wide as the matrix.
    ops.uniaxialMaterial("Elastic", 1, 0.0)
    for tag, (joint, pinned_end) in enumerate(model["pins"], start=sum(1 for _ in elements(model))):
        ops.equalDOF(joint, pinned_end, 1, 2)
        ops.element("zeroLength", tag, joint, pinned_end, "-mat", 1, "-dir", 3)
    if dimensions(model) == 2:
        _planar_members(model, transformation)
    else:
        # A corotational element would buckle laterally and torsionally, without the warping that resists it.
        _space_members(model, transformation.replace("Corotational", "PDelta"))
    ops.constraints("Transformation" if model.get("floors") else "Plain")
    ops.numberer("RCM")
    # A Cholesky solver refuses a tangent that is not positive definite, which is how a bifurcation shows.
    ops.system(model.get("system", "BandSPD"))
    ops.algorithm("Newton")
    ops.test("RelativeEnergyIncr", 1e-7, _ITERATIONS)
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def _planar_members(model: Data, transformation: str) -> None:
    ops.geomTransf(transformation, 1)
    materials, force_based = itertools.count(2), model["force_based"]
    for tag, section in enumerate(model["sections"], start=1):
        _fibre_section(tag, section, HARDENING * force_based, materials)
        ops.beamIntegration("Lobatto" if force_based else "Legendre", tag, tag, _POINTS)
    for tag, first, second, member in elements(model):
        if member["section"] is None:
            ops.element("elasticBeamColumn", tag, first, second, member["A"], member["E"], member["I"], 1)
        elif force_based:
            ops.element("forceBeamColumn", tag, first, second, 1, member["section"] + 1, "-iter", 20, 1e-8)
        else:
            ops.element("dispBeamColumn", tag, first, second, 1, member["section"] + 1)


def _space_members(model: Data, transformation: str) -> None:
    for centre, *nodes in model["floors"]:
        ops.rigidDiaphragm(2, centre, *nodes)
    materials, count = itertools.count(2), len(model["sections"])
    for tag, section in enumerate(model["sections"], start=1):
        _fibre_section(count + tag, section, HARDENING, materials)
        shears = []
        for name, rigidity in zip(("Vy", "Vz"), section["GAs"], strict=True):
            ops.uniaxialMaterial("Elastic", material := next(materials), rigidity)
            shears += [material, name]
        ops.section("Aggregator", tag, *shears, "-section", count + tag)
        ops.beamIntegration("Lobatto", tag, tag, _POINTS)
    for tag, first, second, member in elements(model):
        ops.geomTransf(transformation, tag, *member["flanges"])
        section = 2 * count + 1 + tag if member["section"] is None else member["section"] + 1
        if member["section"] is None:
            ops.section("Elastic", section, *(member[size] for size in ("E", "A", "I", "Iy", "G", "J", "ay", "az")))
            ops.beamIntegration("Lobatto", section, section, _POINTS)
        ops.element("forceBeamColumn", tag, first, second, tag, section, "-iter", 20, 1e-8)
    for tag, link in enumerate(model["links"], start=sum(1 for _ in elements(model))):
        springs = [next(materials) for _ in link["stiffnesses"]]
        for material, stiffness in zip(springs, link["stiffnesses"], strict=True):
            ops.uniaxialMaterial("Elastic", material, stiffness)
        ops.element("zeroLength", tag, *link["nodes"], "-mat", *springs, "-dir", *range(1, 7), "-orient", *link["axes"])


def _fibre_section(tag: int, section: Data, hardening: float, tags: Iterator[int]) -> None:
    modulus, fy, steels = section["E"], section["Fy"], {}
    for residual in {fibre[2] for fibre in section["fibres"]}:
        steels[residual] = next(tags)
        ops.uniaxialMaterial("ElasticPP", steels[residual], modulus, fy / modulus, -fy / modulus, -residual / modulus)
    ops.section("Fiber", tag, *(("-GJ", section["GJ"]) if "GJ" in section else ()))
    for y, area, residual, *z in section["fibres"]:
        ops.fiber(y, sum(z), area, steels[residual])
    if hardening:
        area = sum(fibre[1] for fibre in section["fibres"])
        y, z = (math.sqrt(sum(f[1] * sum(f[at : at + 1]) ** 2 for f in section["fibres"]) / area) for at in (0, 3))
        ops.uniaxialMaterial("Elastic", never_yields := next(tags), hardening * modulus)
        for corner in itertools.product((y, -y), (z, -z)):
            ops.fiber(*corner, area / 4, never_yields)


def apply(tag: int, loads: list[list[Any]]) -> None:
    """Hold the loads so far, and start a new pattern."""
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node, *forces in loads:
        ops.load(node, *forces)


def advance(step: float) -> bool:
    """The step is taken by moving the clock, since a new integrator would number the equations again."""
    before = ops.getTime()
    ops.setTime(before + step)
    converged = bool(ops.analyze(1) == 0)
    if not converged:
        ops.setTime(before)
    return converged


def displacements(model: Data) -> State:
    return [ops.nodeDisp(tag) for tag in range(len(model["nodes"]))]


def deformations(model: Data, moved: State) -> State:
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


def chord_rotations(model: Data) -> list[float]:
    return [chord for *_, chord, _ in deformations(model, displacements(model))]


def largest_rotation(model: Data, moved: State) -> float:
    """A bar that only stretches, or a joint that only spins, counts at a third."""
    found, largest = iter(deformations(model, moved)), 0.0
    for member in model["members"]:
        stretch, *turns, chord, length = zip(*(next(found) for _ in member["nodes"][1:]), strict=True)
        other = max(abs(sum(stretch)) / sum(length), *map(abs, itertools.chain(*turns)))
        largest = max(largest, other / 3, *map(abs, chord))
    return largest


def observe(model: Data, factor: float, wanted: list[str]) -> Data:
    state: Data = {"factor": factor}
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


def _yielded_share(model: Data, tag: int, member: Data) -> float:
    if member["section"] is None:
        return 0.0
    section, shares = model["sections"][member["section"]], []
    for point in range(1, _POINTS + 1):
        strain, strong, *weak = ops.sectionDeformation(tag, point)[: dimensions(model)]
        strains = ((strain - y * strong + sum(z) * sum(weak), a, residual) for y, a, residual, *z in section["fibres"])
        shares.append(sum(a for own, a, residual in strains if abs(section["E"] * own + residual) >= section["Fy"]))
    return float(max(shares) / sum(fibre[1] for fibre in section["fibres"]))


class Trace:
    """Load control with a halving step. Collapse is the last load at which the tangent is positive definite."""

    def __init__(self, model: Data, steps: Data, wanted: list[str]) -> None:
        self.model, self.steps, self.wanted = model, steps, wanted
        self.stages: list[tuple[list[list[Any]], list[float]]] = []
        self.states: list[Data] = []
        self.seconds = 0.0  # Inside OpenSees, without building the model or reading from it.

    def run(self, target: float) -> tuple[float, str]:
        if self.model["held"]:
            reached, outcome = self._raise(self.model["held"], 1.0)
            if outcome != "carried":
                return reached - 1.0, outcome
        return self._raise(self.model["scaled"], target)

    def _raise(self, loads: list[list[Any]], target: float) -> tuple[float, str]:
        steps, taken = self.steps, list[float]()
        self.stages.append((loads, taken))
        apply(len(self.stages), loads)
        self.states = [observe(self.model, 0.0, self.wanted)]
        if not loads:
            return target, "carried"
        factor, step, ceiling = 0.0, steps["first"], math.inf
        rotation = largest_rotation(self.model, displacements(self.model)) if len(self.stages) > 1 else 0.0
        while factor < target * (1 - 1e-12):
            step = min(step, target - factor)
            slack = steps["tolerance"] * max(factor, 1e-3)
            started = time.process_time()
            if steps.get("stray"):
                sound = self._advance_without_snapping(step)
            else:
                sound = advance(step) or (step <= 8 * slack and self._advance_carefully(step))
            self.seconds += time.process_time() - started
            turned = largest_rotation(self.model, displacements(self.model)) if sound else math.inf
            if sound and turned - rotation > steps["jump"] and (step > slack or turned > steps["limit"]):
                self._replay()
                sound = False
            if not sound and step <= slack:
                return factor, "limit point" if turned == math.inf else "rotation limit"
            if not sound:
                ceiling, step = factor + step, step / 2
                continue
            taken.append(step)
            factor, rotation, rate = factor + step, turned, max(turned - rotation, 1e-12) / step
            self.states.append(observe(self.model, factor, self.wanted))
            if rotation > steps["limit"]:
                self.states[-1]["factor"] = factor = factor - (rotation - steps["limit"]) / rate
                return factor, "rotation limit"
            # A step that failed may only have been too long, so a ceiling is tested again from close by.
            ceiling = math.inf if factor >= ceiling - 1e-12 else ceiling
            room = ceiling - factor
            step = min(2 * step, steps["load"] * max(factor, step), room if room <= slack else room / 2)
            step = min(step, max(min(0.4 * steps["jump"], 1.02 * steps["limit"] - rotation) / rate, slack / 4))
        return target, "carried"

    def _advance_without_snapping(self, step: float) -> bool:
        """Load control can land beyond a snap-through. The two halves of such a step move the frame very unequally."""
        turns = [chord_rotations(self.model)]
        while len(turns) < 3 and advance(step / 2):
            turns.append(chord_rotations(self.model))
        if len(turns) == 3:
            whole = max(abs(end - start) for start, _, end in zip(*turns, strict=True))
            unequal = max(abs(end - 2 * middle + start) for start, middle, end in zip(*turns, strict=True))
            if unequal <= max(min(self.steps["stray"], whole / 3), _LEAST_SNAP):
                return True
        if len(turns) > 1:
            self._replay()
        return False

    def _advance_carefully(self, step: float) -> bool:
        """Plain Newton can cycle where a hinge unloads, or meet an indefinite tangent on its way."""
        if not self.model["force_based"]:
            return False
        ops.algorithm("KrylovNewton", "-maxDim", 2 * _ITERATIONS)
        ops.test("RelativeEnergyIncr", 1e-7, 2 * _ITERATIONS)
        sound = advance(step)
        ops.algorithm("Newton")
        ops.test("RelativeEnergyIncr", 1e-7, _ITERATIONS)
        return sound

    def _replay(self) -> None:
        """OpenSees cannot take back a converged step."""
        build(self.model)
        for tag, (loads, taken) in enumerate(self.stages, start=1):
            apply(tag, loads)
            for step in taken:
                _ = advance(step) or self._advance_carefully(step)

    def descend(self) -> None:
        """Past the peak, by displacement control of the translation that grew most in the last step."""
        before, last = (state["displacements"] for state in self.states[-2:])
        moves = [
            (now[k] - then[k], tag, k)
            for tag, (then, now) in enumerate(zip(before, last, strict=True))
            for k in range(dimensions(self.model))
        ]
        move, tag, freedom = max(moves, key=lambda each: abs(each[0]))
        peak, step = self.states[-1]["factor"], math.copysign(0.05 * last[tag][freedom], move)
        ops.system("UmfPack")
        for _ in range(_STEPS_PAST_PEAK):
            ops.integrator("DisplacementControl", tag, freedom + 1, step)
            if ops.analyze(1) != 0:
                step /= 3
            elif ops.getTime() <= 1.005 * peak:
                self.states.append(observe(self.model, min(ops.getTime(), peak), self.wanted))


def collapse(model: Data, steps: Data, target: float, wanted: list[str], past_peak: bool = False) -> Data:
    build(model)
    trace = Trace(model, steps, wanted)
    factor, outcome = trace.run(target)
    peak = len(trace.states) - 1
    if past_peak and outcome == "limit point" and peak > 0:
        trace.descend()
    states = trace.states if past_peak else trace.states[-2:]
    return {"factor": factor, "outcome": outcome, "peak": peak, "states": states, "seconds": trace.seconds}


def elastic(model: Data, steps: Data, tau_b: bool) -> Data:
    """Second order. With `tau_b`, EI is reduced as in AISC 360, Eq. C2-2b, until it settles."""
    full = [member["I"] for member in model["members"]]
    for _ in range(30):
        answer = collapse(model, steps, 1.0, ["displacements", "forces", "reactions"])
        if not tau_b or answer["outcome"] != "carried":
            break
        forces, change = iter(answer["states"][-1]["forces"]), 0.0
        for member, inertia in zip(model["members"], full, strict=True):
            p = max(-next(forces)[0] for _ in member["nodes"][1:]) / (member["A"] * member["Fy"])
            softened = inertia * (max(4 * p * (1 - p), 0.05) if p > 0.5 else 1.0)
            change = max(change, abs(softened - member["I"]) / inertia)
            member.update(I=softened, Iy=member.get("Iy", 0.0) * softened / member["I"])
        if change < 1e-3:
            break
    return answer


def linear(model: Data, factor: float = 1.0, transformation: str = "Linear") -> Data:
    build(model, transformation)
    ops.algorithm("Linear")
    apply(1, model["scaled"])
    advance(factor)
    return observe(model, factor, ["displacements", "forces", "reactions"])


def buckling(model: Data) -> Data:
    """Bisect on whether the tangent, with first-order axial forces, is still positive definite."""
    model, freedoms = model | {"system": "BandSPD"}, range(1, 3 * dimensions(model) - 2)
    nudge = [[tag, *(math.sin(k * tag + 1.0) for k in freedoms)] for tag in range(len(model["nodes"]))]
    low, high, answer = 0.0, math.inf, linear(model)
    while high - low > 1e-5 * low and low < 1e12:
        factor = max(4 * low, 1.0) if high == math.inf else (low + high) / 2
        start = linear(model, factor, "PDelta")["displacements"]
        apply(2, nudge)
        if advance(factor):
            pairs = zip(start, displacements(model), strict=True)
            low, answer["displacements"] = factor, [[b - a for a, b in zip(*pair, strict=True)] for pair in pairs]
        else:
            high = factor
    return answer | {"factor": low if high < math.inf else math.inf}
