import numpy as np
import pytest

from engine.errors import InputError
from engine.reliability import DesignPoint, find_design_point
from tests.reliability.problems import scramble

pytestmark = pytest.mark.filterwarnings("error")


def collapse_margin(u):
    """A load factor less 1. Its logarithm is linear, so β is 3 along the diagonal."""
    return np.exp(0.15 * (3 - u.sum(axis=1) / np.sqrt(u.shape[1]))) - 1


@pytest.mark.parametrize("beta", [2.5, 0.0, -2.5])
def test_a_plane_gives_its_signed_distance_and_normal(beta):
    alpha = np.array([0.6, -0.8, 0.0])
    point = find_design_point(lambda u: 40 * (beta - u @ alpha), 3)
    assert point.converged
    assert point.beta == pytest.approx(beta, abs=1e-6)
    assert point.alpha == pytest.approx(alpha, abs=1e-6)
    assert point.u == pytest.approx(beta * alpha, abs=1e-6)


def test_one_call_holds_all_the_points_of_a_gradient():
    sizes = []
    point = find_design_point(lambda u: sizes.append(len(u)) or collapse_margin(u), 7)
    assert set(sizes) == {1, 7}
    assert sizes.count(7) == len(point.history)
    assert sum(sizes) == point.evaluations


@pytest.mark.parametrize("dimension", [3, 20, 200])
def test_a_load_factor_good_to_a_twentieth_of_a_percent_is_enough(dimension):
    def g(u):
        return (collapse_margin(u) + 1) * (1 + 0.001 * (scramble(u) - 0.5)) - 1

    point = find_design_point(g, dimension, step=0.1, tolerance=0.02)
    assert point.converged
    assert point.beta == pytest.approx(3, abs=0.04)  # the tolerance, across the surface and along it


def test_points_where_the_solver_gives_up_are_stepped_around():
    def g(u):
        return np.where((scramble(u) < 0.1) | ~u.any(axis=1), np.nan, collapse_margin(u))

    point = find_design_point(g, 30)
    assert point.converged
    assert point.beta == pytest.approx(3, abs=1e-4)


def test_a_curvature_that_defeats_the_plain_iteration_is_handled():
    # Plain HL-RF diverges once βκ > 1; here it is 6, and the vertex lies at 3.
    point = find_design_point(lambda u: 3 - u[:, 0] + u[:, 1] ** 2, 2, start=[1, 1])
    assert point.converged
    assert point.beta == pytest.approx(3, abs=1e-4)


def test_the_far_side_of_a_failure_band_is_not_a_design_point():
    point = find_design_point(lambda u: np.abs(u[:, 0] - 3) - 1, 1, start=[5])
    assert not point.converged or point.beta == pytest.approx(2)


def test_a_search_that_is_cut_short_returns_its_best_point():
    point = find_design_point(collapse_margin, 4, max_iterations=2)
    assert not point.converged
    assert point.beta == pytest.approx((1 - np.exp(-0.45)) / 0.15, abs=1e-3)  # one Newton step
    assert DesignPoint.parse(point.dump()).u.tolist() == point.u.tolist()


@pytest.mark.parametrize("option", [{"start": [0]}, {"step": 0}, {"tolerance": np.nan}, {"max_iterations": 0}])
def test_a_bad_option_is_refused_by_name(option):
    with pytest.raises(InputError, match=next(iter(option))):
        find_design_point(collapse_margin, 2, **option)
