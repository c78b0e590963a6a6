from collections.abc import Sequence

from engine.assessment.questions.lightest.findings import Candidate
from studies.figures.answer import Answer, Entry, Listing, beta_line, number
from studies.figures.chart import Chart, axis, level
from studies.figures.display import Display
from studies.figures.outcomes import weight_figure
from studies.figures.palette import series_colour
from studies.questions.lightest.tables import LightestSummary


def lightest(
    entries: Sequence[Entry[LightestSummary]], tried: Sequence[Sequence[Candidate]], display: Display
) -> Answer:
    target, traces = entries[0].found.target_beta, []
    for index, (entry, candidates) in enumerate(zip(entries, tried, strict=True)):
        points = [(display.weight(each.weight_kg), each) for each in candidates]
        traces.append(beta_line(entry.name, points, series_colour(index)) | {"mode": "markers", "marker": {"size": 9}})
    layout = {
        "xaxis": axis(f"Weight ({display.weight_unit})", tickformat=",.0f"),
        "yaxis": axis("β"),
        "shapes": [level(each, f"target, {each:g}") for each in sorted({row.target_beta for _, row in entries})],
        "showlegend": True,
    }
    caption = "The lightest whose β is above the target with 95 % confidence is sampled again, with fresh numbers."
    drawn = [trace for trace in traces if trace["x"]]
    chart = Chart("candidates", "The designs that were tried", caption, drawn, layout, "No design has a converged β.")
    rows = [
        (
            name,
            weight_figure(found.run, display).text(),
            "yes" if found.converged else "NO",
            number(found.beta_at_least, 2),
            found.combinations,
        )
        for name, found in entries
    ]
    columns = ("Frame", "Weight", "Confirmed", "β is at least", "Designed to carry, with nominal steel")
    note = "These combinations stand for the target under these statistics. They are no code check."
    return Answer(charts=[chart], listings=[Listing(f"The lightest design for β = {target:g}", columns, rows, note)])
