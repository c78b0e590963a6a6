from collections.abc import Sequence

from engine.assessment.questions.stochastic.findings import Averaging, Displacements, StochasticFindings
from engine.frames.frame import Frame
from studies.figures.answer import Answer, Card, Entry, Listing, number, point_text
from studies.figures.drawing import inclusion_drawing
from studies.questions.stochastic import charts
from studies.questions.stochastic.tables import StochasticSummary
from studies.store.rows import Values

_SIGNIFICANCE = 0.05
_PREDICTORS_LISTED = 20


def stochastic_study(
    entries: Sequence[Entry[StochasticSummary]], largest_shares: Sequence[list[Values]], betas: Sequence[str]
) -> Answer:
    columns = ("Frame", "Nominal", "Mean", "COV", "Distribution", "β by displacement", "Largest shares of the variance")
    rows = [
        (
            name,
            *map(number, (found.nominal_collapse_factor, found.mean_collapse_factor, found.cov)),
            normality(found.shapiro_p),
            beta,
            "; ".join(f"{each['label']} {each['share']:.0%}" for each in shares),
        )
        for (name, found), shares, beta in zip(entries, largest_shares, betas, strict=True)
    ]
    listing = Listing("The collapse factor", columns, rows, "Open a run for its shares, correlations and predictors.")
    return Answer(charts=[charts.distributions(entries)], listings=[listing])


def stochastic_run(found: StochasticFindings, frame: Frame, unit: str, scale: float) -> Answer:
    """`frame` is for the drawing, and `scale` turns the lengths that were found into `unit`."""
    mean_note = f"standard error {found.mean_error:.4f}; nominal {number(found.nominal_factor)}"
    cards = [
        Card("Mean collapse factor", number(found.mean), mean_note),
        Card("COV", number(found.cov, 4), f"{found.samples:,} samples, {found.unresolved:,} unresolved"),
        Card("Distribution", normality(found.shapiro_p), f"Shapiro-Wilk p = {number(found.shapiro_p)}"),
    ]
    figures, listings, drawings = [charts.histogram(found), charts.normal_plot(found)], [], []
    if found.convergence:
        figures.append(charts.convergence(found.convergence))
    if found.sensitivity:
        figures += [charts.shares(found.sensitivity), charts.correlations(found.sensitivity)]
    if found.displacements:
        cards.append(_displacement_card(found.displacements))
        figures.append(charts.displacements(found.displacements, unit, scale))
    if found.averaging:
        listings = _averaging(found.averaging)
        if found.averaging.member_inclusion:
            drawings = [("Inclusion probability", inclusion_drawing(frame, found.averaging.member_inclusion))]
    return Answer(cards, figures, listings, drawings)


def normality(shapiro_p: float | None) -> str:
    if shapiro_p is None:
        return "constant"
    return "not normal" if shapiro_p < _SIGNIFICANCE else "passes as normal"


def _displacement_card(found: Displacements) -> Card:
    return Card("β by displacement", point_text(found), f"{found.failures:,} of {found.samples:,} samples fail")


def _averaging(found: Averaging) -> list[Listing]:
    predictors = [
        (
            each.label,
            f"{each.inclusion:.0%}",
            f"{each.coefficient:.3g}",
            f"{each.deviation:.2g}",
            f"{each.correlation:.2f}",
        )
        for each in found.predictors[:_PREDICTORS_LISTED]
    ]
    models = [
        (str(rank), number(model.r_squared), f"{model.bic:.1f}", number(model.probability), "; ".join(model.predictors))
        for rank, model in enumerate(found.best, start=1)
    ]
    note = f"The first {len(predictors)} of {len(found.predictors)}. " * (len(predictors) < len(found.predictors))
    note += "A coefficient is on the variable's multiplier."
    how = "Every model was counted." if found.exact else "The models were sampled."
    return [
        Listing(
            "Bayesian model averaging", ("Predictor", "Inclusion", "Coefficient", "Std. dev.", "r"), predictors, note
        ),
        Listing("The best models", ("Rank", "R²", "BIC", "Probability", "Predictors"), models, how),
    ]
