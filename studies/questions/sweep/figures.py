from collections.abc import Sequence

from engine.assessment.questions.sweep.findings import SweepPoint
from engine.assessment.questions.sweep.options import PARAMETERS
from engine.assessment.statistics.model import QUANTITIES
from studies.figures.answer import Answer, Entry, Listing, beta_line, point_text, upright
from studies.figures.by_frame import TARGETS
from studies.figures.chart import Chart, axis, level
from studies.figures.palette import series_colour
from studies.questions.sweep.tables import SweepSummary


def swept_name(summary: SweepSummary) -> str:
    return f"{QUANTITIES[summary.quantity].label}: {PARAMETERS[summary.parameter]}"


def sweep(summaries: Sequence[SweepSummary], entries: Sequence[Entry[list[SweepPoint]]]) -> Answer:
    """They all sweep the same parameter."""
    name = swept_name(summaries[0])
    traces = [
        beta_line(entry.name, [(point.value, point) for point in entry.found], series_colour(index))
        for index, entry in enumerate(entries)
    ]
    shapes = [level(y, text) for y, text in TARGETS]
    own = {each.base_value for each in summaries}
    shapes += [upright(value, "the model's own") for value in own if value is not None and len(own) == 1]
    layout = {"xaxis": axis(name), "yaxis": axis("β"), "shapes": shapes, "showlegend": True}
    caption = "The points of a line use the same random numbers. Bars are 95 % intervals."
    drawn = [trace for trace in traces if trace["x"]]
    chart = Chart("sweep", "β against one parameter", caption, drawn, layout, "No point has a converged β.")
    columns = ("Frame", *(f"{point.value:g}" for point in entries[0].found))
    rows = [(entry.name, *map(point_text, entry.found)) for entry in entries]
    return Answer(charts=[chart], listings=[Listing(f"β by {name}", columns, rows)])
