"""A study's figures: those of Akchurin et al., under their numbers there, and weight against β."""

from studies.figures.chart import Chart
from studies.figures.display import Display
from studies.figures.results import Results
from studies.figures.study.aiam_beta import aiam_beta
from studies.figures.study.aiam_weight import aiam_weight
from studies.figures.study.betas import betas
from studies.figures.study.loading_beta import loading_beta
from studies.figures.study.loading_weight import loading_weight
from studies.figures.study.weight_beta import weight_beta
from studies.figures.study.weight_ratios import weight_ratios


def study_charts(results: Results, display: Display) -> list[Chart]:
    numbered = (weight_ratios, loading_weight, betas, loading_beta, aiam_beta, aiam_weight)
    return [*(chart(results) for chart in numbered), weight_beta(results, display)]
