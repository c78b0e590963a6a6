"""β of three members that are sized exactly to the code: a quick gauge of a statistical model. Loads no solver.

docs/theory/example-members.md has the equations. Forces are in kips, and lengths in inches.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from engine.assessment.statistics.loads import lifetime_maxima
from engine.assessment.statistics.model import QUANTITIES, StatisticalModel
from engine.codes.aisc360 import RESISTANCE_FACTOR, compression_strength
from engine.codes.code import euler_load
from engine.frames.materials import Steel
from engine.frames.sections import w_shapes
from engine.reliability import Problem, form
from engine.values import Floats

_STEEL = Steel(E=29_000.0, Fy=50.0)
_SECTION = w_shapes()["W12X40"]
_LIVE_TO_DEAD = 1.5
_COLUMN_LENGTH, _POST_HEIGHT = 360.0, 144.0
# The post's factored gravity load, over its design strength in compression.
_POST_AXIAL_SHARE = 0.15
# The direct analysis method's notional load and stiffness (AISC 360, C2.2b and C2.3).
_NOTIONAL, _REDUCED_STIFFNESS = 0.002, 0.8
# Keeps a far tail's negative size or strength from making the limit state undefined.
_LEAST = 1e-6

_OF_THE_STEEL = ("E", "Fy", "area", "inertia", "model_error", *_SECTION.random_dimensions)
SEEN = frozenset(
    (*_OF_THE_STEEL, "residual_stress", "bow_1", "sway", "dead", "live_apt", "live_max", "roof_live_max", "wind_max")
)
"""The quantities that bear on at least one example."""

Sample = Mapping[str, Floats]
Margin = Callable[[Sample], Floats]


class _Strengths(NamedTuple):
    squash: Floats
    moment: Floats
    stiffness: Floats
    """EI"""


def _strengths(x: Sample) -> _Strengths:
    """With the model error in each, so that it divides every load."""
    factor = {name: np.maximum(x[name], _LEAST) for name in _OF_THE_STEEL}
    sizes = np.tile(_SECTION.sizes, (len(x["dead"]), 1))
    for name, dimension in _SECTION.random_dimensions.items():
        sizes[:, dimension.size] *= factor[name]
    section, stress = _SECTION.properties(sizes), _STEEL.Fy * factor["Fy"] * factor["model_error"]
    return _Strengths(
        stress * section.area * factor["area"],
        stress * section.moduli[:, 0] * np.sqrt(factor["area"] * factor["inertia"]),
        _STEEL.E * factor["E"] * factor["model_error"] * section.inertias[:, 0] * factor["inertia"],
    )


def _gravity(factored: float, live_factor: float, dead: Floats, live: Floats) -> Floats:
    """The real load, where 1.2D and the factored live load come to `factored`."""
    return factored * (dead + _LIVE_TO_DEAD * live) / (1.2 + live_factor * _LIVE_TO_DEAD)


def _beam(x: Sample, live: str = "live_max") -> Floats:
    strength = RESISTANCE_FACTOR * _STEEL.Fy * _SECTION.Zx
    return (_strengths(x).moment - _gravity(strength, 1.6, x["dead"], x[live])) / strength


def _column(x: Sample, side: float) -> Floats:
    """Only a bow toward `side` counts, since FORM would stall at the corner of its size."""
    strength = RESISTANCE_FACTOR * compression_strength(_SECTION, _STEEL, _COLUMN_LENGTH, 1.0)
    squash, moment, stiffness = _strengths(x)
    euler = math.pi**2 * stiffness / _COLUMN_LENGTH**2
    residual = np.clip(_SECTION.residual_stress * x["residual_stress"], 0.0, 0.5)
    tangent = squash * (1 - residual * (1 - residual) * squash / euler)
    critical = np.where(euler <= (1 - residual) * squash, euler, tangent)
    # The lower root of (1 − P/squash)(1 − P/critical) = P·bow/moment.
    b = 1 / squash + 1 / critical + np.maximum(side * x["bow_1"], 0.0) * _COLUMN_LENGTH / moment
    capacity = 2 / (b + np.sqrt(np.maximum(b**2 - 4 / (squash * critical), 0.0)))
    return (capacity - _gravity(strength, 1.6, x["dead"], x["live_max"])) / strength


def _post(x: Sample) -> Floats:
    axial = _POST_AXIAL_SHARE * RESISTANCE_FACTOR * compression_strength(_SECTION, _STEEL, _POST_HEIGHT, 1.0)
    bending = (1 - _POST_AXIAL_SHARE / 2) * RESISTANCE_FACTOR * _STEEL.Fy * _SECTION.Zx
    buckling = _REDUCED_STIFFNESS * euler_load(_STEEL, _SECTION.Ix, 2 * _POST_HEIGHT)
    wind = bending * (1 - axial / buckling) / _POST_HEIGHT - _NOTIONAL * axial
    squash, moment, stiffness = _strengths(x)
    load = _gravity(axial, 0.5, x["dead"], x["live_apt"])
    euler = math.pi**2 * stiffness / (2 * _POST_HEIGHT) ** 2
    reserve = np.maximum(1 - load / (2 * squash), 0.0) * (1 - load / euler)
    return (moment * reserve / _POST_HEIGHT - load * x["sway"]) / wind - x["wind_max"]


BEAM, ROOF_BEAM, COLUMN, POST = "Beam, gravity", "Roof beam, gravity", "Column, gravity", "Sway column, wind"


@lru_cache(maxsize=128)
def example_betas(model: StatisticalModel) -> Mapping[str, float | None]:
    """Example -> its β by FORM; None if that finds none, as when nothing that bears on it is random."""
    roof = partial(_beam, live=lifetime_maxima(model)["Lr"])
    bow = model.by_quantity.get("bow_1")
    column = partial(_column, side=-1.0 if bow and bow.mean < 0 else 1.0)
    examples: dict[str, Margin] = {BEAM: _beam, ROOF_BEAM: roof, COLUMN: column, POST: _post}
    return {name: _beta(model, margin) for name, margin in examples.items()}


def _beta(model: StatisticalModel, margin: Margin) -> float | None:
    if not any(variable.deviation for variable in model.variables):
        return None

    def limit_state(rows: Floats) -> Floats:
        nominal = {name: np.full(len(rows), QUANTITIES[name].nominal or 0.0) for name in SEEN}
        return margin(nominal | dict(zip(model.by_quantity, rows.T, strict=True)))

    problem = Problem([variable.marginal() for variable in model.variables], limit_state, model.correlation_matrix())
    with np.errstate(all="ignore"):
        return form(problem, verify=False).beta


def unseen_changes(old: StatisticalModel, new: StatisticalModel) -> list[str]:
    """The differences that bear on a frame, and on no example."""
    before, after, unseen = old.by_quantity, new.by_quantity, []
    for name in before | after:
        was, now = before.get(name), after.get(name)
        if name not in SEEN and (was and was.marginal()) != (now and now.marginal()):
            unseen.append(name)
        if was and now and was.scope != now.scope:
            unseen.append(f"what shares one value of {name}")
    changed = sorted({(first, second) for first, second, _ in old.correlated_pairs() ^ new.correlated_pairs()})
    return unseen + [f"the correlation of {a} with {b}" for a, b in changed if not {a, b} <= SEEN]
