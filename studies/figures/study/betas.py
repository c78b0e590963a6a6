from studies.figures.by_frame import TARGETS, ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import beta
from studies.figures.results import Results


def betas(results: Results) -> Chart:
    return ByFrame(results, beta, results.methods, "β", TARGETS).chart(
        "figure-5",
        "Figure 5. System reliability index",
        "Bars are 95 % intervals from sampling. Dashed lines are the targets 2.5 and 3.0.",
        results.why_empty(beta=True),
    )
