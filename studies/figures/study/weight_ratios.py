from studies.figures.by_frame import ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import weight_over
from studies.figures.results import Results


def weight_ratios(results: Results) -> Chart:
    others = [method for method in results.methods if method != "DAM"]
    alone = results.methods == ["DAM"]
    return ByFrame(results, weight_over("DAM"), others, "W / W<sub>DAM</sub>", [(1, "")]).chart(
        "figure-3",
        "Figure 3. Weight relative to DAM",
        "Below 1, the method needs less steel than the direct analysis method.",
        "It needs a second method to compare with DAM." if alone else results.why_empty(methods=["DAM"]),
    )
