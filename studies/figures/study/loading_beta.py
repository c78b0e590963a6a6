from studies.figures.by_frame import ByFrame
from studies.figures.chart import Chart
from studies.figures.measures import beta_between_loadings
from studies.figures.results import Results
from studies.models import GIVEN


def loading_beta(results: Results) -> Chart:
    designed = [method for method in results.methods if method != GIVEN]
    y_title = "β<sub>proportional</sub> − β<sub>nonproportional</sub>"
    return ByFrame(results, beta_between_loadings, designed, y_title, [(0, "")], by_loading=False).chart(
        "figure-6",
        "Figure 6. β under proportional minus nonproportional loading",
        "Bars are 95 % intervals that treat the two estimates as independent.",
        results.why_empty(both_loadings=True, beta=True),
    )
