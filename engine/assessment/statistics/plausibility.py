"""Statistics that are possible, but far more likely a slip: a COV in per cent, or a mean with a unit.

Each range leaves a wide margin round the published figures beside it. docs/reliability.md gives their sources.
"""

from collections.abc import Iterator
from typing import NamedTuple

from scipy import special

from engine.assessment.statistics.model import IMPERFECTIONS, QUANTITIES, RandomVariable, StatisticalModel
from engine.frames.load_types import LOAD_TYPE_TABLE


class Range(NamedTuple):
    means: tuple[float, float]
    covs: tuple[float, float]
    """A constant passes too."""
    is_resistance: bool = False


# Published: means of 1.0 to 1.05, and COVs of 0.025 to 0.10.
_PERMANENT = Range((0.5, 2.0), (0.005, 0.5))
# From 0.47 of a strength-level wind to 1.22 for snow; COVs of 0.14 to 0.51.
_MAXIMUM = Range((0.1, 2.5), (0.005, 0.9))
# 0.22 to 0.40, and COVs of 0.49 to 0.60.
_EVERYDAY = Range((0.0, 1.5), (0.005, 2.0))
_BY_FAMILY = {
    # Up to 0.0013 of the length, and COVs of 0.51 to 1.07. EN 1993-1-1 has equivalent bows of up to 1/100.
    "imperfections": Range((-0.01, 0.01), (0.01, 3.0)),
    # 1.0, and a COV of 0.15.
    "hazard": Range((0.3, 3.0), (0.005, 1.5)),
    # 0.98 to 1.055, and COVs of 0.004 to 0.05.
    "sections": Range((0.7, 1.3), (0.0, 0.2), is_resistance=True),
    # 1.0 to 1.25, and COVs of 0.05 to 0.15.
    "model": Range((0.5, 2.0), (0.0, 0.5), is_resistance=True),
}
_BY_QUANTITY = {
    **{row.everyday.quantity: _EVERYDAY for row in LOAD_TYPE_TABLE.values() if row.everyday},
    **{row.maximum.quantity: _PERMANENT if row.is_permanent else _MAXIMUM for row in LOAD_TYPE_TABLE.values()},
    # 0.993 to 1.0, and COVs of 0.03 to 0.10.
    "E": Range((0.7, 1.3), (0.0, 0.3), is_resistance=True),
    # 1.0 to 1.25, and COVs of 0.045 to 0.10.
    "Fy": Range((0.7, 1.7), (0.0, 0.3), is_resistance=True),
    # 1.05, and a COV of 0.21.
    "residual_stress": Range((0.0, 2.0), (0.0, 1.0)),
}
# A sample with a negative strength or size cannot be analysed. More of them than this blur a β of about 4.
_NEGATIVE_CHANCE = 1e-6


class Doubt(NamedTuple):
    figures: str
    """The values in doubt, such as 'live_max: gumbel, mean 1.1, COV 19'. A confirmation quotes this."""
    reason: str

    def __str__(self) -> str:
        return f"{self.figures}. {self.reason}"


def doubts_about(model: StatisticalModel) -> list[Doubt]:
    """All that is implausible in a model, confirmed or not."""
    return [*filter(None, map(doubt_about, model.variables)), *_swapped_loads(model)]


def doubt_about(variable: RandomVariable) -> Doubt | None:
    usual = _BY_QUANTITY.get(variable.quantity) or _BY_FAMILY[QUANTITIES[variable.quantity].family]
    reasons = [*_of_mean(variable, usual), *_of_spread(variable, usual)]
    if len(reasons) == 2 and _passes_swapped(variable, usual):
        reasons = ["The mean and the COV seem to have changed places."]
    reasons = reasons or list(_of_sign(variable, usual))
    return Doubt(_figures(variable), " ".join(reasons)) if reasons else None


def _figures(variable: RandomVariable) -> str:
    spread = f"std {variable.std:.12g}" if variable.cov is None else f"COV {variable.cov:.12g}"
    return f"{variable.quantity}: {variable.distribution}, mean {variable.mean:.12g}, {spread}"


def _within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]


def _passes_swapped(variable: RandomVariable, usual: Range) -> bool:
    return variable.cov is not None and _within(variable.cov, usual.means) and _within(variable.mean, usual.covs)


def _of_mean(variable: RandomVariable, usual: Range) -> Iterator[str]:
    mean, (low, high) = variable.mean, usual.means
    if _within(mean, usual.means):
        return
    if variable.quantity in IMPERFECTIONS:
        yield f"That is 1/{1 / abs(mean):.0f} of the length, and a plausible mean is at most 1/{1 / high:.0f}."
        return
    yield (
        f"A plausible mean is from {low:g} to {high:g}: it is the real value over the nominal one, and has no unit"
        + (f"; {mean:g} % is {mean / 100:g}." if _within(mean / 100, usual.means) else ".")
    )


def _of_spread(variable: RandomVariable, usual: Range) -> Iterator[str]:
    low, high = usual.covs
    if variable.cov is None and variable.quantity in IMPERFECTIONS:
        # Its mean may be near 0, so its COV says nothing.
        if variable.deviation > usual.means[1]:
            yield f"A plausible standard deviation is at most {usual.means[1]:g} of the length."
        return
    if not variable.deviation:
        if variable.cov:
            yield "With a mean of 0, a COV gives no scatter at all; give the standard deviation instead."
        return
    if not variable.mean:
        yield "With a mean of 0 it is negative about half of the time."
        return
    typed = variable.deviation if variable.cov is None else variable.cov
    cov = typed if variable.std is None else typed / abs(variable.mean)
    if _within(cov, usual.covs):
        return
    lead = "A plausible COV is" if variable.std is None else f"That is a COV of {cov:.3g}, and a plausible one is"
    if cov > high:
        # Only a section's sizes scatter by less than 1 %.
        is_per_cent = cov / 100 <= high and (cov >= 1 or QUANTITIES[variable.quantity].family == "sections")
        yield f"{lead} at most {high:g}" + (f"; {typed:g} % is {typed / 100:g}." if is_per_cent else ".")
    elif variable.quantity in IMPERFECTIONS:
        yield f"{lead} at least {low:g}, or 0 for a constant; is {typed:g} its standard deviation?"
    else:
        yield f"{lead} at least {low:g}, or 0 for a constant; {typed * 1e4:g} % is {typed * 100:g}."


def _of_sign(variable: RandomVariable, usual: Range) -> Iterator[str]:
    if usual.is_resistance and variable.deviation:
        chance = float(special.ndtr(variable.marginal().to_standard(0.0)))
        if chance > _NEGATIVE_CHANCE:
            yield f"It is negative in one sample of {float(f'{1 / chance:.2g}'):,.0f}; a lognormal never is."


def _swapped_loads(model: StatisticalModel) -> Iterator[Doubt]:
    variables = model.by_quantity
    for row in LOAD_TYPE_TABLE.values():
        everyday = variables.get(row.everyday.quantity) if row.everyday else None
        largest = variables.get(row.maximum.quantity)
        if everyday and largest and everyday.mean > largest.mean and not any(map(doubt_about, (everyday, largest))):
            reason = "The load at any time is above its own lifetime maximum; have the two changed places?"
            yield Doubt(f"{_figures(everyday)}; {_figures(largest)}", reason)
