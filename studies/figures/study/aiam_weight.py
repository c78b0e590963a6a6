from studies.figures.by_frame import ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import weight_over
from studies.figures.results import Results


def aiam_weight(results: Results) -> Chart:
    others = [method for method in results.methods if method.startswith("AIAM") and method != "AIAM90"]
    return ByFrame(results, weight_over("AIAM90"), others, "W / W<sub>AIAM90</sub>", [(1, "")]).chart(
        "figure-8",
        "Figure 8. Weight by AIAM's reduction factor",
        "What another factor costs in steel, relative to the specification's 0.90.",
        results.why_empty(methods=["AIAM90"] if others else ["AIAM85", "AIAM90"]),
    )
