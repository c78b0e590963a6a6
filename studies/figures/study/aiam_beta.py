from studies.figures.by_frame import TARGETS, ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import beta
from studies.figures.results import Results


def aiam_beta(results: Results) -> Chart:
    factors = [method for method in results.methods if method.startswith("AIAM")]
    return ByFrame(results, beta, factors, "β", TARGETS).chart(
        "figure-7",
        "Figure 7. β by AIAM's reduction factor",
        "What a smaller factor on E and Fy gains in reliability. Bars are 95 % intervals.",
        results.why_empty(methods=[] if factors else ["AIAM85", "AIAM90"], beta=True),
    )
