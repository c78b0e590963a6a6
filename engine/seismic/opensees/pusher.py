"""OpenSeesPy's side of the pushover interface. It shares the brace's backbone with the kernels, and no code."""

import math
from typing import Any

import numpy as np
from scipy import integrate, optimize

from engine.analysis.opensees.child import call
from engine.design.methods.dam import column_curve
from engine.seismic.kernels import arrays as at
from engine.seismic.kernels.arrays import Dynamics, History, new_history
from engine.seismic.pushers import Modes, Pusher
from engine.values import Floats

_PROGRAM = "engine.seismic.opensees.program"
# Of the elastic target: C1, C3 and a softer secant can each raise it.
_REACHES = (1.6, 6.0)
_STEPS_A_TARGET = 60
_WEB_STRIPS = (np.arange(12) + 0.5) / 6 - 1
_FAR = 1e3


class OpenSeesPusher(Pusher):
    def modes(self, sections: Floats, count: int = 1) -> Modes:
        geometry = self.model.geometry
        answer = call(f"{_PROGRAM}:modes", model=self._describe(sections, self.model.steel), count=count)
        shapes = np.zeros((count, len(geometry.weights)))
        shapes[:, self.model.equations[:, 0]] = answer["shapes"]
        shapes /= np.sqrt(shapes**2 @ geometry.weights)[:, None]
        c0 = (geometry.weights @ shapes[0]) * (geometry.roof @ shapes[0])
        return Modes(np.array(answer["periods"]), shapes, Dynamics(answer["periods"][0], c0, geometry.weights.sum()))

    def _trace(
        self, sections: Floats, steel: tuple[float, float], side: int, dynamics: Dynamics, scale: float, beyond: float
    ) -> History:
        geometry, sideways = self.model.geometry, self.model.equations[:, 0]
        forces = (geometry.weights * geometry.heights ** np.interp(dynamics.period, (0.5, 2.5), (1, 2)))[sideways]
        model = self._describe(sections, steel) | {"lateral": np.outer(side * forces / forces.sum(), (1, 0, 0)).tolist()}
        acceleration = scale * np.interp(dynamics.period, self.shaking.periods, self.shaking.accelerations)
        elastic = abs(dynamics.c0) * acceleration * at.GRAVITY * (dynamics.period / (2 * math.pi)) ** 2
        control = {"control": int(geometry.roof[sideways].argmax()), "step": side * elastic / _STEPS_A_TARGET}
        for reach in _REACHES:
            states = call(f"{_PROGRAM}:push", model=model, steps=int(reach * beyond * _STEPS_A_TARGET), **control)["states"]
            history = self._history(sections, steel, side, states)
            if self._with_targets(history, dynamics, np.array([scale])).targets[0, at.OUTCOME] != at.UNRESOLVED:
                break
        return history

    def _buckling_stresses(self, sections: Floats, steel: tuple[float, float]) -> Floats:
        slenderness = self.model.geometry.members["buckling_length"] / np.maximum(sections[:, at.RADIUS], 1e-9)
        return steel[1] * column_curve(steel[1] / steel[0] * (slenderness / math.pi) ** 2)

    def _describe(self, sections: Floats, steel: tuple[float, float]) -> dict[str, Any]:
        model, structure, rules, (modulus, fy) = self.model, self.model.structure, self.model.rules, steel
        geometry, buckling, members = model.geometry, self._buckling_stresses(sections, steel), []
        for index in np.flatnonzero(sections[:, at.AREA]):
            member: dict[str, Any] = {"nodes": structure.ends[index].tolist(), "A": sections[index, at.AREA]}
            tension = [fy, fy / modulus, fy * (1 + rules.axial_hardening * (_FAR - 1)), _FAR * fy / modulus]
            tension += [2 * tension[2], 2 * tension[3]]
            if structure.leaning[index]:
                member["backbone"] = [sign * size * each for sign in (1, -1) for size in (1, 2, 3) for each in (modulus, 1)]
            elif structure.roles[index] == "brace":
                shares = (1, 1, rules.residual_strength, rules.residual_shortening, 1.01 * rules.residual_strength, _FAR)
                member["backbone"] = [*tension, *(-buckling[index] * np.multiply(shares, (1, 1 / modulus) * 3))]
            else:
                member["fibres"], member["pinned"] = _fibres(*sections[index, :3]), structure.pinned[index].tolist()
                member["line_load"] = geometry.line_loads[0, index]
            members.append(member)
        # OpenSees carries a line load across a fibre member to its ends by itself.
        gravity, normals = geometry.loads[0][model.equations], structure.chords[:, ::-1] * (-1, 1)
        in_fibres = geometry.line_loads[0] * (geometry.members["role"] <= at.BEAM)
        for end in (0, 1):
            np.add.at(gravity[:, :2], structure.ends[:, end], -in_fibres[:, None] * normals / 2)
        node_of = {equation: node for node, equation in enumerate(model.equations[:, 0].tolist())}
        posts = zip(geometry.posts.tolist(), geometry.post_heights.tolist(), strict=True)
        return {
            "nodes": structure.points.tolist(),
            "held": (structure.equations < 0).astype(int).tolist(),
            "masses": (geometry.weights[model.equations[:, 0]] / at.GRAVITY).tolist(),
            "members": members,
            "gravity": gravity.tolist(),
            "posts": [(node_of[foot], node_of[head], height) for (foot, head, _), height in posts],
            "E": float(modulus),
            "Fy": float(fy),
            "hardening": rules.hinge_hardening,
            "collapse_drift": rules.collapse_drift,
        }

    def _history(self, sections: Floats, steel: tuple[float, float], side: int, states: list[dict]) -> History:
        model, geometry, structure = self.model, self.model.geometry, self.model.structure
        curve, drifts, demands = (np.zeros_like(rows) for rows in new_history(geometry, max(len(states), 1)))
        if not states:
            curve[0, at.SEVERITY] = 1.0
            return History(curve, drifts, demands)
        moved, forces = np.array([state["moved"] for state in states]), np.zeros((len(states), len(sections), 4))
        forces[:, sections[:, at.AREA] > 0] = [state["forces"] for state in states]
        u = np.zeros((len(states), len(geometry.weights)))
        u[:, model.equations[:, 0]] = moved[..., 0]
        by_post = np.abs(u[:, geometry.posts[:, 1]] - u[:, geometry.posts[:, 0]]) / geometry.post_heights
        np.maximum.at(drifts, (slice(None), geometry.posts[:, 2]), by_post)
        stretch = (np.diff(moved[:, structure.ends], axis=2)[:, :, 0] * structure.chords).sum(axis=-1) / structure.lengths
        (axial, first, second, turned), load, length = np.moveaxis(forces, -1, 0), geometry.line_loads[0], structure.lengths
        x = length / 2 - (first + second) / np.where(load, load * length, np.inf)
        span = np.abs(first + load * x**2 / 2) * ((load != 0) & (x > 0) & (x < length))
        now = [-axial, axial, -stretch, stretch, np.maximum(np.abs(first), np.abs(second)), span, turned]
        demands = np.maximum.accumulate(np.maximum(np.stack(now, axis=-1), 0.0))
        roof, shear = side * (u - u[0]) @ geometry.roof, np.array([state["shear"] for state in states])
        strengths = np.where(geometry.members["role"] <= at.BEAM, sections[:, at.AREA] * self._buckling_stresses(sections, steel), np.inf)
        lost = 1 - shear / np.maximum(np.maximum.accumulate(shear), 1e-12) - (shear == 0)
        severity = np.max([(-axial / strengths).max(axis=1), drifts.max(axis=1) / model.rules.collapse_drift, lost], axis=0)
        curve = np.column_stack([roof, shear, integrate.cumulative_trapezoid(shear, roof, initial=0), severity])
        points = int(np.append(severity >= 1, True).argmax()) + 1
        return History(curve[:points].copy(), drifts[:points], demands[:points])


def _fibres(area: float, inertia: float, modulus: float) -> list[tuple[float, float]]:
    """(y, area) of two thin flanges and a web with this A, I and Z. About a weak axis, some area lies on it."""
    spread, second = np.abs(_WEB_STRIPS).mean(), (_WEB_STRIPS**2).mean()

    def shape(web: float) -> float:
        return float((1 - web * (1 - spread)) ** 2 / (1 - web * (1 - second)))

    wanted = min(modulus**2 / (area * inertia), 1.0)
    active = min(wanted / shape(1.0), 1.0)
    web = 1.0 if active < 1 else optimize.brentq(lambda share: shape(share) - wanted, 0.0, 1.0)
    half = modulus / (active * area * (1 - web * (1 - spread)))
    fibres = [(half * y, active * area * web / len(_WEB_STRIPS)) for y in _WEB_STRIPS.tolist()]
    fibres += [(side * half, active * area * (1 - web) / 2) for side in (1, -1)]
    return [(float(y), float(size)) for y, size in (*fibres, (0.0, (1 - active) * area)) if size > 0]
