import numpy as np
import pytest
from scipy import integrate, special

from engine.errors import InputError
from engine.reliability import DISTRIBUTIONS, Variable

pytestmark = pytest.mark.filterwarnings("error")
every_distribution = pytest.mark.parametrize("distribution", DISTRIBUTIONS)


@every_distribution
@pytest.mark.parametrize("std", [0.1, 3.0, 12.0])
def test_a_variable_has_the_mean_and_standard_deviation_it_was_given(distribution, std):
    nodes, weights = special.roots_hermitenorm(150)
    x = Variable("X", distribution, mean=10, std=std).from_standard(nodes)
    assert np.average(x, weights=weights) == pytest.approx(10, rel=1e-7)
    assert np.average((x - 10) ** 2, weights=weights) == pytest.approx(std**2, rel=1e-6)


@every_distribution
def test_the_density_integrates_to_the_probability_between_two_quantiles(distribution):
    variable = Variable("X", distribution, mean=10, std=3)
    assert integrate.quad(variable.pdf, *variable.quantile([0.05, 0.8]))[0] == pytest.approx(0.75)


@every_distribution
def test_to_standard_undoes_from_standard(distribution):
    variable = Variable("X", distribution, mean=10, std=3)
    # Next to a bound other than zero, x itself runs out of digits.
    u = np.linspace(*{"uniform": (-5, 5), "exponential": (-5, 35)}.get(distribution, (-35, 35)), 71)
    assert variable.to_standard(variable.from_standard(u)) == pytest.approx(u, abs=1e-7)


@every_distribution
def test_everything_is_finite_and_in_order_far_into_both_tails(distribution):
    variable = Variable("X", distribution, mean=1, std=0.25)
    far = [-1e4, -1.0, 0.0, 1.0, 1e4]
    x = variable.from_standard(np.linspace(-100, 100, 201))
    assert (np.diff(x) >= 0).all()
    for values in (x, variable.to_standard(far), variable.pdf(far), variable.quantile([0, 1])):
        assert np.isfinite(values).all()


def test_gumbel_matches_its_closed_form():
    # Scale σ√6/π, location μ − 0.5772·scale, quantile location − scale·ln(−ln p).
    variable = Variable("L", "gumbel", mean=1, std=0.25)
    assert variable.marginal.scale == pytest.approx(0.194924, abs=1e-6)
    assert variable.marginal.location == pytest.approx(0.887487, abs=1e-6)
    assert variable.quantile(0.99) == pytest.approx(1.78417, abs=1e-5)


@every_distribution
def test_no_scatter_makes_a_constant(distribution):
    variable = Variable("X", distribution, mean=7, std=0)
    assert variable.from_standard([-50, 0, 50]).tolist() == [7, 7, 7]
    assert variable.to_standard(7) == 0


@pytest.mark.parametrize(
    ("distribution", "mean", "std", "cause"),
    [
        ("normal", 1, -0.1, "negative"),
        ("lognormal", 0, 1, "positive"),
        ("lognormal", -1, 0, "positive"),
        ("gamma", -1, 1, "positive"),
        ("weibull", 1, 1e9, "COV"),
        ("normal", float("nan"), 1, "finite"),
        ("normal", 1, float("inf"), "finite"),
        ("normal", "1", 1, "number"),
        ("gumble", 1, 1, "did you mean 'gumbel'"),
    ],
)
def test_bad_input_is_refused_by_name(distribution, mean, std, cause):
    with pytest.raises(InputError, match=f"'Fy'.*{cause}"):
        Variable("Fy", distribution, mean=mean, std=std)


def test_a_probability_beyond_one_is_refused():
    with pytest.raises(InputError, match="'Fy'"):
        Variable("Fy", "normal", 1, 1).quantile(1.5)
