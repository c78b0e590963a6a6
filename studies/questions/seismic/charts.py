"""The figures of a seismic study, after Figures 4, 6 and 8 of Mohammadhosseini and Gholizadeh."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.analysis.options import SOLVERS
from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.frames.units import KIPS
from engine.seismic.hazard import LEVELS
from studies.figures.answer import line, upright
from studies.figures.chart import INK, MUTED, Chart, Spec, axis, hover, label
from studies.figures.display import Display
from studies.figures.palette import series_colour
from studies.questions.seismic.tables import SeismicLevel, SeismicSummary

LEVEL_COLOURS = dict(zip(LEVELS, ("#009E73", "#E69F00", "#a3261c"), strict=True))


class Performance(NamedTuple):
    """One design of a study."""

    name: str
    weight_kg: float | None
    """None if it is not feasible, as its weight is then none to compare."""
    summary: SeismicSummary
    levels: dict[str, SeismicLevel]


def _targets(targets: dict[str, tuple[float, float]], colour: str) -> Spec:
    x, y = [displacement for displacement, _ in targets.values()], [shear for _, shear in targets.values()]
    style = {"mode": "markers+text", "text": list(targets), "textposition": "top center", "showlegend": False}
    return line("Target", x, y, colour, **style, marker={"size": 9})


def _capacity(traces: list[Spec], display: Display) -> Chart:
    x, y = (
        axis(f"Roof displacement ({display.small_unit})"),
        axis(f"Base shear ({display.units.force})", rangemode="tozero"),
    )
    caption = "Dots are the target displacements of FEMA 356."
    return Chart("capacity", "Capacity curves", caption, traces, {"xaxis": x, "yaxis": y, "showlegend": True})


def capacity_of_run(found: SeismicFindings, display: Display) -> Chart:
    length, force = display.scale(found.frame), found.frame.units.kips / display.units.kips
    traces = [
        line(
            f"{SOLVERS[curve.solver]}, to the {curve.direction}",
            [length * x for x in curve.roof],
            [force * y for y in curve.shear],
            MUTED,
            mode="lines",
        )
        | {"line": {"color": series_colour(at), "dash": "solid" if curve.solver == found.solver else "dot"}}
        for at, curve in enumerate(found.curves)
    ]
    targets: dict[str, tuple[float, float]] = {
        name: (length * each.displacement, force * each.shear)
        for name, level in found.levels.items()
        if (each := level.target)
    }
    return _capacity([*traces, _targets(targets, INK)], display)


def capacity_of_study(designs: Sequence[Performance], display: Display) -> Chart:
    traces, length, force = [], display.metre, KIPS["kN"] / display.units.kips
    for at, (name, _, summary, levels) in enumerate(designs):
        roof, shear = [length * x for x in summary.roof_displacements_m], [force * y for y in summary.base_shears_kn]
        targets = {
            level: (length * each.target_displacement_m, force * each.base_shear_kn)
            for level, each in levels.items()
            if each.target_displacement_m is not None and each.base_shear_kn is not None
        }
        traces += [line(name, roof, shear, series_colour(at), mode="lines"), _targets(targets, series_colour(at))]
    return _capacity(traces, display)


def _profile(name: str, drifts: Sequence[float], colour: str, **more: object) -> Spec:
    return line(name, [100 * drift for drift in drifts], range(1, len(drifts) + 1), colour, **more)


def _profiles(key: str, title: str, caption: str, traces: list[Spec], limits: dict[str, float]) -> Chart:
    # A shape does not stretch the axis.
    right = 1.12 * max(100 * max(limits.values()), *(x for trace in traces for x in trace["x"]))
    layout = {
        "xaxis": axis("Storey drift (%)", range=[0, right]),
        "yaxis": axis("Storey", dtick=1 if max(len(trace["y"]) for trace in traces) <= 15 else 5),
        "shapes": [upright(100 * limit, name) for name, limit in limits.items()],
        "showlegend": True,
    }
    return Chart(key, title, caption, traces, layout)


def drifts_of_run(found: SeismicFindings) -> Chart:
    traces = []
    for name, level in found.levels.items():
        title = name if level.outcome == "reached" else f"{name}: {level.outcome}"
        traces.append(_profile(title, level.drifts, LEVEL_COLOURS[name]))
        if level.other_drifts:
            dotted = {"line": {"color": LEVEL_COLOURS[name], "dash": "dot"}, "mode": "lines", "showlegend": False}
            traces.append(_profile(f"{name}, other solver", level.other_drifts, MUTED) | dotted)
    limits: dict[str, float] = {name: level.limit for name, level in found.levels.items()}
    return _profiles(
        "drifts",
        "Drift profiles",
        "Upright lines are the limits. A dotted profile is the other solver's.",
        traces,
        limits,
    )


def drifts_of_study(designs: Sequence[Performance]) -> list[Chart]:
    return [
        _profiles(
            f"drifts-{level}",
            f"Drift profiles at {level}",
            "A frame that collapses first is drawn at its collapse.",
            [
                _profile(each.name, each.levels[level].storey_drifts, series_colour(at))
                for at, each in enumerate(designs)
            ],
            _limits({each.levels[level].drift_limit for each in designs}),
        )
        for level in LEVELS
    ]


def _limits(limits: set[float]) -> dict[str, float]:
    """Compared studies may each have their own."""
    return {"limit" if len(limits) == 1 else f"{100 * limit:g} %": limit for limit in sorted(limits)}


def weights(designs: Sequence[Performance], display: Display) -> Chart:
    feasible = [(at, each.name, display.weight(each.weight_kg)) for at, each in enumerate(designs) if each.weight_kg]
    values = [weight for *_, weight in feasible]
    bars = {"type": "bar", "orientation": "h", "y": [label(name) for _, name, _ in feasible], "x": values}
    style = {
        "marker": {"color": [series_colour(at) for at, *_ in feasible]},
        "text": [f"{each:,.0f}" for each in values],
    }
    layout = {
        "xaxis": axis(f"Weight ({display.weight_unit})", tickformat=",.0f"),
        "yaxis": axis(autorange="reversed", showgrid=False),
    }
    return Chart("weights", "Weight", "", [bars | style] if values else [], layout, "No design is feasible.")


def exceedances(designs: Sequence[Performance], display: Display) -> Chart:
    traces = []
    for level in LEVELS:
        points = [
            (name, weight_kg, each)
            for name, weight_kg, summary, levels in designs
            if weight_kg and summary.converged and (each := levels[level].exceedance)
        ]
        x, y = [display.weight(weight_kg) for _, weight_kg, _ in points], [each.pf for *_, each in points]
        notes = hover([label(f"{name}, {level}: {each}") for name, _, each in points])
        style = {"mode": "markers", "marker": {"size": 10}, "cliponaxis": False}
        traces += [line(level, x, y, LEVEL_COLOURS[level]) | style | notes] if points else []
    layout = {
        "xaxis": axis(f"Weight ({display.weight_unit})", tickformat=",.0f"),
        "yaxis": axis("Probability of exceedance", rangemode="tozero"),
        "showlegend": True,
    }
    caption = "Of each level's drift limit, given that level's shaking."
    return Chart(
        "exceedance", "Exceedance against weight", caption, traces, layout, "No feasible design has probabilities."
    )
