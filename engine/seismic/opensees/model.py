"""A braced frame as the plain data that `program` takes. Importing this loads no solver."""

import math
from typing import Any

import numpy as np
from scipy import optimize

from engine.analysis.opensees.model import by_node
from engine.seismic.kernels import arrays as at
from engine.seismic.model import BracedModel
from engine.values import Floats

PROGRAM = "engine.seismic.opensees.program"
_WEB_STRIPS = (np.arange(12) + 0.5) / 6 - 1
_FAR = 1e3


def buckling_stresses(model: BracedModel, sections: Floats, steel: Floats) -> Floats:
    slenderness = model.geometry.members["buckling_length"] / np.maximum(sections[:, at.RADIUS], 1e-9)
    modulus, fy = steel.T
    return fy * at.DESIGN_CODE.column_curve(fy / modulus * (slenderness / math.pi) ** 2)


def describe(model: BracedModel, sections: Floats, steel: Floats) -> dict[str, Any]:
    structure, rules = model.structure, model.rules
    geometry, buckling, members = model.geometry, buckling_stresses(model, sections, steel), []
    for index in np.flatnonzero(sections[:, at.AREA]):
        member: dict[str, Any] = {"nodes": structure.ends[index].tolist(), "A": sections[index, at.AREA]}
        modulus, fy = steel[index].tolist()
        tension = [fy, fy / modulus, fy * (1 + rules.axial_hardening * (_FAR - 1)), _FAR * fy / modulus]
        tension += [2 * tension[2], 2 * tension[3]]
        if structure.leaning[index]:
            member["backbone"] = [sign * size * each for sign in (1, -1) for size in (1, 2, 3) for each in (modulus, 1)]
        elif structure.roles[index] == "brace":
            shares = (1, 1, rules.residual_strength, rules.residual_shortening, 1.01 * rules.residual_strength, _FAR)
            member["backbone"] = [*tension, *(-buckling[index] * np.multiply(shares, (1, 1 / modulus) * 3))]
        else:
            member["fibres"], member["pinned"] = _fibres(*sections[index, :3]), structure.pinned[index].tolist()
            member |= {"E": modulus, "Fy": fy, "line_load": geometry.line_loads[0, index]}
        members.append(member)
    # OpenSees carries a line load across a fibre member to its ends by itself.
    gravity, normals = geometry.loads[0][model.equations], structure.chords[:, ::-1] * (-1, 1)
    in_fibres = geometry.line_loads[0] * (geometry.members["role"] <= at.BEAM)
    for end in (0, 1):
        np.add.at(gravity[:, :2], structure.ends[:, end], -in_fibres[:, None] * normals / 2)
    node_of = {equation: node for node, equation in enumerate(model.equations[:, 0].tolist())}
    storey_columns = zip(geometry.storey_columns.tolist(), geometry.column_heights.tolist(), strict=True)
    return {
        "nodes": structure.points.tolist(),
        "supports": by_node((structure.equations < 0).astype(int)),
        "masses": (geometry.weights[model.equations[:, 0]] / at.GRAVITY).tolist(),
        "members": members,
        "gravity": by_node(gravity),
        "storey_columns": [(node_of[foot], node_of[head], height) for (foot, head, _), height in storey_columns],
        "hardening": rules.hinge_hardening,
        "collapse_drift": rules.collapse_drift,
    }


def lateral_loads(model: BracedModel, period: float, side: int) -> list[list[float]]:
    """(node, fx, fy, mz) for a base shear of 1, as w·h^k."""
    geometry = model.geometry
    forces = (geometry.weights * geometry.heights ** np.interp(period, (0.5, 2.5), (1, 2)))[model.equations[:, 0]]
    return by_node(np.outer(side * forces / forces.sum(), (1, 0, 0)))


def control_node(model: BracedModel) -> int:
    return int(model.geometry.roof[model.equations[:, 0]].argmax())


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
