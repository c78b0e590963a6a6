from collections.abc import Collection, Sequence

from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.seismic.hazard import LEVEL_NAMES
from engine.seismic.results import LevelResult
from studies.figures.answer import Answer, Card, Listing, number
from studies.figures.display import Display
from studies.figures.drawing import brace_drawing
from studies.questions.seismic import charts
from studies.questions.seismic.tables import SeismicLevel

_INTERVALS = "In brackets: the 95 % interval from sampling. A collapse before the target counts as an exceedance."


def seismic_study(designs: Sequence[charts.Performance], display: Display) -> Answer:
    figures = [charts.weights(designs, display), charts.exceedances(designs, display)]
    figures += [charts.capacity_of_study(designs, display), *charts.drifts_of_study(designs)]
    columns = ("Design", "Weight", "Period (s)", *_level_figures(designs[0].levels.values()))
    rows = [
        (
            name,
            display.weight_text(weight_kg) if weight_kg else "",
            number(summary.first_period_s),
            *_level_figures(levels.values()).values(),
        )
        for name, weight_kg, summary, levels in designs
    ]
    return Answer(charts=figures, listings=[Listing("The designs", columns, rows, _INTERVALS)])


def _level_figures(levels: Collection[SeismicLevel]) -> dict[str, str]:
    drifts = {f"Drift at {each.level}": _drift(each.drift, each.outcome) for each in levels}
    return drifts | {f"Pf at {each.level}": str(each.exceedance or "") for each in levels}


def seismic_run(found: SeismicFindings, display: Display) -> Answer:
    cards = [
        Card(f"{LEVEL_NAMES[name]}: drift", _drift(level.drift, level.outcome), _note(level))
        for name, level in found.levels.items()
    ]
    first = found.modes[0]
    cards.append(Card("First period", f"{first.period:.3f} s", f"{first.mass_share:.0%} of the mass"))
    frame = display.frame(found.frame)
    drawings = [(f"Braces at {name}", brace_drawing(frame, level.braces)) for name, level in found.levels.items()]
    listings = [_probabilities(found), _network(found), _targets(found, display), _checks(found), _modes(found)]
    figures = [charts.capacity_of_run(found, display), charts.drifts_of_run(found)]
    return Answer(cards, figures, [listing for listing in listings if listing.rows], drawings)


def _drift(drift: float | None, outcome: str | None) -> str:
    return outcome or "" if drift is None else f"{100 * drift:.3f} %"


def _note(level: LevelResult) -> str:
    return f"limit {100 * level.limit:g} %" + (f"; Pf {level.exceedance}" if level.exceedance else "")


def _probabilities(found: SeismicFindings) -> Listing:
    rows = [
        (name, str(each), f"{each.samples:,}", f"{each.exceeded:,}", f"{each.collapsed:,}", f"{each.unresolved:,}")
        for name, level in found.levels.items()
        if (each := level.direct or (level.fit.counted if level.fit else None))
    ]
    columns = ("Level", "Pf", "Pushovers", "Exceed", "Of those, collapse", "Solver failed")
    return Listing("Exceedance by direct sampling", columns, rows, _INTERVALS)


def _network(found: SeismicFindings) -> Listing:
    rows = [
        (
            name,
            str(level.network),
            f"{fit.training_mape:.2f} %",
            f"{fit.test_mape:.2f} %",
            f"{fit.missed + fit.false_alarms} of {fit.test_samples:,}; {fit.missed} on the unsafe side",
        )
        for name, level in found.levels.items()
        if (fit := level.fit)
    ]
    columns = ("Level", "Pf", "Training MAPE", "Test MAPE", "Limit misjudged in testing")
    return Listing("Exceedance by the neural network", columns, rows, "From a million samples of the network.")


def _targets(found: SeismicFindings, display: Display) -> Listing:
    rows = [
        (
            name,
            f"{display.scale(found.frame) * each.displacement:.4g}",
            *map(number, (each.acceleration, each.period, each.c0, each.c1, each.c2, each.c3)),
            _drift(level.other_drift, level.other_outcome),
        )
        for name, level in found.levels.items()
        if (each := level.target)
    ]
    columns = (
        "Level",
        f"δt ({display.small_unit})",
        "Sa (g)",
        "Te (s)",
        "C0",
        "C1",
        "C2",
        "C3",
        "Other solver's drift",
    )
    return Listing("Target displacements", columns, rows, "δt = C0·C1·C2·C3·Sa·Te²/4π²")


def _checks(found: SeismicFindings) -> Listing:
    rows = [
        (each.name, each.level or "", each.where, number(each.utilisation), "passes" if each.passes else "FAILS")
        for each in found.checks
    ]
    return Listing("Checks", ("Limit", "Level", "Governed by", "Share of the limit", "Verdict"), rows)


def _modes(found: SeismicFindings) -> Listing:
    rows = [
        (str(order), number(mode.period), f"{mode.mass_share:.1%}", " ".join(f"{each:.2f}" for each in mode.shape))
        for order, mode in enumerate(found.modes, start=1)
    ]
    return Listing("Modes", ("Mode", "Period (s)", "Mass", "Shape, from the first floor up"), rows)
