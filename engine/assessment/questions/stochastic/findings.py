"""The answers of a stochastic study. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.values import Value


class Histogram(Value):
    """Counts of samples in bins of equal width."""

    edges: tuple[float, ...]
    """Of the bins, in the unit of what is counted."""
    counts: tuple[int, ...]
    """One for each bin, and so one fewer than the edges."""


class Scatter(Value):
    """The distribution of a sampled quantity, in that quantity's unit."""

    mean: float
    """The mean of the samples."""
    cov: float
    """Their standard deviation over the size of their mean."""
    histogram: Histogram
    """Their histogram."""
    shapiro_w: float | None
    """Shapiro and Wilk's statistic, on the first 5,000 values. None if they do not vary, or are only two."""
    shapiro_p: float | None
    """Its p-value: below 0.05, the values are not normal."""
    quantiles: tuple[tuple[float, float], ...]
    """(standard normal value, quantile): a straight line for a normal distribution."""


class Convergence(Value):
    """The mean collapse factor as samples are added."""

    samples: tuple[int, ...]
    """The number of samples at each point."""
    latin: tuple[float, ...]
    """The mean so far, by Latin hypercubes."""
    crude: tuple[float, ...]
    """The mean so far, by crude sampling."""
    latin_error: float
    """The standard error of the last of `latin`, from the scatter between independent hypercubes."""
    crude_error: float
    """The standard error of the last of `crude`."""


class Share(Value):
    """The collapse factor with one thing random, and all else at its median."""

    name: str
    """The quantity, as in the statistical model. The first flange stands for both, and `bow_1` for every mode."""
    label: str
    """Its name in words."""
    family: str
    """Its kind, such as `loads`, `material` or `sections`."""
    mean: float
    """The mean collapse factor."""
    cov: float
    """The coefficient of variation of the collapse factor."""
    shapiro_p: float | None
    """The p-value of Shapiro and Wilk's test that the collapse factor is normal."""
    share: float
    """Its share of the sum of the squared COVs (Dang et al., Eq. 23), from 0 to 1."""


class Sensitivity(Value):
    """How much each quantity adds to the scatter of the collapse factor."""

    samples: int
    """The number of samples behind `correlations`."""
    shares: tuple[Share, ...]
    """The largest first."""
    families: dict[str, float]
    """Family -> the sum of its shares."""
    explained: float
    """The sum of the squared COVs over that with everything random: near 1 unless the variables interact."""
    labels: tuple[str, ...]
    """Of the rows and columns of `correlations`."""
    correlations: tuple[tuple[float, ...], ...]
    """Pearson's r between the factors of the shares, and in the last place those with everything random."""


class Displacements(Point):
    """β by the largest displacement in the frame. A sample fails if its demand exceeds its capacity."""

    samples: int
    """The number of samples."""
    failures: int
    """The number that fail, including those that collapse before the demand's load is reached."""
    capacity: Scatter | None
    """The displacement at collapse, or the limit if that is less, in the frame's length unit."""
    demand: Scatter | None
    """The displacement at the demand's load factor, in the same unit, of the samples that reach it."""
    margin: Scatter | None
    """Capacity less demand, of the same samples."""


class Predictor(Value):
    """The mean of a random quantity over some members, as a predictor of the collapse factor."""

    label: str
    """Its name in words."""
    quantity: str
    """The quantity, as in the statistical model."""
    members: tuple[str, ...]
    """Those whose mean value it is; empty for a load, or a variable that the whole frame shares."""
    inclusion: float
    """The probability that it belongs in the model."""
    coefficient: float
    """The change in the collapse factor for a unit of the quantity, averaged over the models."""
    deviation: float
    """The standard deviation of that coefficient."""
    correlation: float
    """Pearson's r with the collapse factor."""


class PredictiveModel(Value):
    """One linear model of the collapse factor."""

    predictors: tuple[str, ...]
    """Their labels."""
    coefficients: tuple[float, ...]
    """The change in the collapse factor for a unit of each."""
    intercept: float
    """The constant term."""
    r_squared: float
    """The share of the variance that it explains."""
    bic: float
    """The Bayesian information criterion, relative to the model without predictors. Lower is better."""
    probability: float | None
    """Its posterior probability; None where the weight is spread over too many models to add it up."""


class Averaging(Value):
    """Bayesian model averaging of linear models of the collapse factor."""

    predictors: tuple[Predictor, ...]
    """The most influential first."""
    best: tuple[PredictiveModel, ...]
    """Up to five models, by rising BIC."""
    exact: bool
    """Every model was counted. Otherwise they were sampled, and inclusion probabilities are good to about 0.01."""
    member_inclusion: dict[str, float]
    """Member -> the largest inclusion probability among its predictors, to draw on the frame."""


class StochasticFindings(Findings, Scatter):
    """The answer to a `Stochastic`. The fields that it shares with `Scatter` are for the collapse factor."""

    kind: Literal["stochastic"] = "stochastic"
    mean_error: float
    """One standard error of the mean, as for independent samples."""
    nominal_factor: float | None
    """The collapse factor with nominal steel and loads, and the model's median imperfections."""
    samples: int
    """The number of samples."""
    unresolved: int
    """The number that are left out, because the solver lost their path or a drawn size was impossible."""
    convergence: Convergence | None = None
    """How the mean settles. It needs the `full` study."""
    sensitivity: Sensitivity | None = None
    """The shares of the variance. They need the `full` study, and a collapse factor that varies."""
    displacements: Displacements | None = None
    """β by displacement. It needs the `full` study."""
    averaging: Averaging | None = None
    """What predicts the collapse factor. It needs the `full` study, and a collapse factor that varies."""

    @property
    def headline(self) -> float:
        """The mean collapse factor."""
        return self.mean
