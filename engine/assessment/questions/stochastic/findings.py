"""The answers of a stochastic study. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.values import Value


class Histogram(Value):
    edges: tuple[float, ...]
    counts: tuple[int, ...]
    """One fewer than the edges."""


class Scatter(Value):
    mean: float
    cov: float
    histogram: Histogram
    shapiro_w: float | None
    shapiro_p: float | None
    """Shapiro and Wilk's test, on the first 5,000 values: below 0.05, they are not normal."""
    quantiles: tuple[tuple[float, float], ...]
    """(standard normal value, quantile): a straight line for a normal distribution."""


class Convergence(Value):
    """The mean collapse factor as samples are added."""

    samples: tuple[int, ...]
    latin: tuple[float, ...]
    crude: tuple[float, ...]
    latin_error: float
    crude_error: float
    """Standard errors of the last means. The first is from the scatter between independent hypercubes."""


class Share(Value):
    """The collapse factor with one thing random, and all else at its median."""

    name: str
    label: str
    family: str
    mean: float
    cov: float
    shapiro_p: float | None
    share: float
    """Of the sum of the squared COVs (Dang et al., Eq. 23)."""


class Sensitivity(Value):
    samples: int
    shares: tuple[Share, ...]
    families: dict[str, float]
    """Family -> the sum of its shares."""
    explained: float
    """The sum of the squared COVs over that with everything random: near 1 unless the variables interact."""
    labels: tuple[str, ...]
    correlations: tuple[tuple[float, ...], ...]
    """Pearson's r between the factors of the shares, and in the last place those with everything random."""


class Displacements(Point):
    """The largest displacement in the frame, in its units. A sample fails if its demand exceeds its capacity."""

    samples: int
    failures: int
    """Including the samples that collapse before the demand's load is reached."""
    capacity: Scatter | None
    demand: Scatter | None
    margin: Scatter | None
    """Capacity less demand. These last two are of the samples that reach the demand's load."""


class Predictor(Value):
    label: str
    quantity: str
    members: tuple[str, ...]
    """Those whose mean value it is; empty for a load, or a variable that the whole frame shares."""
    inclusion: float
    coefficient: float
    deviation: float
    """The change in the collapse factor for a unit of the multiplier, and its standard deviation."""
    correlation: float
    """Pearson's r with the collapse factor."""


class PredictiveModel(Value):
    predictors: tuple[str, ...]
    coefficients: tuple[float, ...]
    intercept: float
    r_squared: float
    bic: float
    probability: float | None


class Averaging(Value):
    predictors: tuple[Predictor, ...]
    """The most influential first."""
    best: tuple[PredictiveModel, ...]
    exact: bool
    member_inclusion: dict[str, float]
    """Member -> the largest inclusion probability among its predictors, to draw on the frame."""


class StochasticFindings(Findings, Scatter):
    """The fields of `Scatter` are for the collapse factor. The last four parts need `full`."""

    kind: Literal["stochastic"] = "stochastic"
    mean_error: float
    """One standard error, as for independent samples."""
    nominal_factor: float | None
    """With nominal steel and loads, and the model's median imperfections."""
    samples: int
    unresolved: int
    """Samples that are left out, because the solver lost their path."""
    convergence: Convergence | None = None
    sensitivity: Sensitivity | None = None
    displacements: Displacements | None = None
    averaging: Averaging | None = None

    @property
    def headline(self) -> float:
        return self.mean
