from studies.figures.by_frame import ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import weight_between_loadings
from studies.figures.results import Results
from studies.models import GIVEN


def loading_weight(results: Results) -> Chart:
    designed = [method for method in results.methods if method != GIVEN]
    y_title = "W<sub>proportional</sub> / W<sub>nonproportional</sub>"
    return ByFrame(results, weight_between_loadings, designed, y_title, [(1, "")], by_loading=False).chart(
        "figure-4",
        "Figure 4. Weight under proportional over nonproportional loading",
        "Above 1, applying gravity before wind gives the lighter design.",
        results.why_empty(both_loadings=True),
    )
