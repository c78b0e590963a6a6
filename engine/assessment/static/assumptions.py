"""What a run under gravity and wind takes for granted. Importing this loads no solver."""

from collections.abc import Iterator

from engine.analysis.assumptions import SELF_WEIGHT, bracing, left_out
from engine.assessment.caveats.sections import section_assumptions
from engine.assessment.options import RunSpec
from engine.assessment.static.scope import Scope
from engine.assessment.statistics.loads import lifetime_maxima, turkstra_combinations
from engine.assessment.statistics.model import RandomVariable, StatisticalModel
from engine.frames.frame import Frame
from engine.frames.load_types import LIVE_TYPES, LOAD_TYPE_TABLE
from engine.frames.loads import Combination
from engine.wording import listed

# A model states no period, and anyone may edit its figures, so only these published ones are given a meaning.
# Akchurin et al. (section 3.3.3) state 50 years. Mapa et al. set the β of the third against 50-year targets.
_STRENGTH_LEVEL_WIND = ("wind_max", "gumbel", 0.47, 0.35)
_FIFTY_YEAR_MAXIMA = (("live_max", "gumbel", 1.1, 0.19), _STRENGTH_LEVEL_WIND, ("live_max", "gumbel", 1.0, 0.25))
_STRENGTH_LEVEL = "Nominal wind W is taken as ASCE 7's strength-level wind, not a 50-year or service wind"


def static_assumptions(spec: RunSpec, scope: Scope) -> list[str]:
    lines = [bracing(spec.frame, buckling_limits=spec.has_buckling_limits), SELF_WEIGHT]
    lines += [*_combinations(spec, scope), *_wind(spec, scope), *_period(spec, scope)]
    if scope.chooses_sections:
        lines += section_assumptions(spec.frame, spec.design_rules.pool)
    return lines


def _combinations(spec: RunSpec, scope: Scope) -> Iterator[str]:
    frame = spec.frame
    if rules := scope.rules:
        whose = "the default, from Akchurin et al." if rules.has_default_combinations else "as given."
        texts = listed(list(dict.fromkeys(rules.combinations)))
        spans = " Live load is on all spans at once." * bool(set(LIVE_TYPES) & set(frame.loads))
        yield f"The design's load combinations are {texts}: {whose}{spans}{left_out(frame, rules.combinations)}"
        if untried := [text for text, is_tried in rules.left_out(frame, spec.fidelity).items() if not is_tried]:
            yield f"As in the paper, nothing is checked under ASCE 7's {listed(untried)}, which can govern."
    if scope.remark:
        yield scope.remark
    if scope.traced:
        loads = "every load at its random maximum at once" if scope.has_random_loads else "nominal loads"
        yield f"Only {scope.traced} is sampled, with {loads}.{left_out(frame, [scope.traced])}"
    elif spec.reliability is not None:
        yield _random_combinations(frame, spec.reliability.model)


def _random_combinations(frame: Frame, model: StatisticalModel) -> str:
    lead, has_live = "β is for collapse under unfactored random loads", bool(set(LIVE_TYPES) & set(frame.loads))
    if set(frame.loads) - {"D", "W", *LIVE_TYPES}:
        names = [combination.name for combination in turkstra_combinations(frame.loads, model)]
        return f"{lead}: {listed(names, last='or')}, where apt is a load's everyday value."
    if "W" not in frame.loads:
        if set(LIVE_TYPES) <= set(frame.loads) and "roof_live_max" in model.by_quantity:
            return f"{lead}, with floor or roof live load at its maximum, one at a time."
        return f"{lead}, with live load at its maximum." if has_live else f"{lead}."
    if not has_live:
        return f"{lead}, with wind at its maximum."
    everyday = any(model.by_quantity[name].mean for name in ("live_apt", "roof_live_apt") if name in model.by_quantity)
    beside = "everyday live load" if everyday else "no live load"
    return f"{lead}: the maximum live load with no wind, or the maximum wind with {beside}."


def _maxima(spec: RunSpec, scope: Scope) -> dict[str, str]:
    """Load type -> the quantity of its maximum, for the loads that vary with time and act in this run."""
    if spec.reliability is None or not scope.has_random_loads:
        return {}
    traced = Combination.from_text(scope.traced) if scope.traced else None
    return {
        kind: quantity
        for kind, quantity in lifetime_maxima(spec.reliability.model).items()
        if kind in spec.frame.loads and not LOAD_TYPE_TABLE[kind].is_permanent and (traced is None or traced.on(kind))
    }


def _figures(variable: RandomVariable) -> tuple[str, str, float, float]:
    cov = variable.deviation / variable.mean if variable.mean else 0.0
    return variable.quantity, variable.distribution, round(variable.mean, 4), round(cov, 4)


def _wind(spec: RunSpec, scope: Scope) -> Iterator[str]:
    if "W" not in spec.frame.loads:
        return
    rules = scope.rules
    is_default = rules is not None and rules.has_default_combinations
    factor = max(abs(Combination.from_text(text).on("W")) for text in rules.combinations) if rules else 0.0
    wind = spec.reliability.model.by_quantity.get("wind_max") if spec.reliability else None
    is_swept = scope.swept == "wind_max"
    if "W" in _maxima(spec, scope) and wind and _figures(wind) == _STRENGTH_LEVEL_WIND and not is_swept:
        line = f"{_STRENGTH_LEVEL}: the largest in 50 years averages 0.47 W, which makes W about the 700-year wind."
        yield line + f" The factor of {factor:g} on W suits a lower wind, for which β is too high." * (factor > 1)
        return
    if is_default:
        yield f"{_STRENGTH_LEVEL}: the design's factor on it is 1.0."
    elif factor:
        yield f"Nominal wind W must be the wind that the design's factor of {factor:g} is meant for."
    if "W" not in _maxima(spec, scope):
        return
    if is_swept:
        yield "The sweep changes the statistics of the wind, and with them what nominal wind W stands for."
    elif wind and wind.deviation:
        yield f"The statistics take the largest wind to average {wind.mean:g} W, and give W no return period."
    else:
        yield f"The statistics have no random wind: it is always {wind.mean if wind else 1.0:g} W."


def _period(spec: RunSpec, scope: Scope) -> Iterator[str]:
    swept, maxima = scope.swept, _maxima(spec, scope)
    if spec.reliability is None or (scope.traced and not maxima):
        return
    subject = "The loads' maxima are" if scope.traced else "β is"
    variables = spec.reliability.model.by_quantity
    fixed = [
        kind for kind, name in maxima.items() if name != swept and not (name in variables and variables[name].deviation)
    ]
    varying = [name for kind, name in maxima.items() if kind not in fixed]
    held = f" {listed(fixed)} {'are' if fixed[1:] else 'is'} not random." if fixed else ""
    if not varying:
        yield f"{subject} for no particular period, since no random load varies with time.{held}"
    elif swept in varying:
        yield f"{subject} for the period that each swept maximum stands for."
    elif all(_figures(variables[name]) in _FIFTY_YEAR_MAXIMA for name in varying):
        yield f"{subject} for a period of 50 years, not for one year.{held}"
    else:
        yield f"{subject} for the period that the statistics' maxima stand for, which their figures do not tell.{held}"
