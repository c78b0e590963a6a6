import numpy as np
import pytest
from scipy import stats

from engine.errors import InputError
from engine.reliability import sorm
from tests.reliability.problems import NEVER_FAILS, REFERENCES, on_rows, standard


@pytest.mark.parametrize("side", [1, -1])
def test_a_turned_paraboloid_gives_its_curvatures_and_both_closed_forms(side):
    curvatures = np.array([-0.1, 0.15, 0.3])
    turn = stats.ortho_group.rvs(4, random_state=1)

    def g(x):
        y = x @ turn
        return side * 7 * (3 - y[:, 0] + y[:, 1:] ** 2 @ curvatures / 2)

    def beta(lever):
        return side * stats.norm.isf(stats.norm.sf(3) / np.sqrt(np.prod(1 + lever * curvatures)))

    result = sorm(on_rows(g, 4), verify=False)
    assert result.beta_form == pytest.approx(3 * side, abs=1e-4)
    assert result.curvatures == pytest.approx(sorted(side * curvatures), abs=1e-4)
    assert result.beta_breitung == pytest.approx(beta(3), abs=1e-4)
    assert result.beta == pytest.approx(beta(stats.norm.pdf(3) / stats.norm.sf(3)), abs=1e-4)


@pytest.mark.parametrize("name", ["RP8", "RP22", "axially stressed bar", "cubic and sine"])
def test_smooth_problems_come_within_a_hundredth_of_the_reference(name):
    result = sorm(REFERENCES[name].problem)
    assert result.beta == pytest.approx(stats.norm.isf(REFERENCES[name].pf), abs=0.01)
    assert result.warnings == ()


def test_one_variable_has_no_curvature():
    assert sorm(standard(lambda x: 2 - x, 1)).beta == pytest.approx(2)


def test_a_sphere_about_the_origin_is_beyond_sorm():
    result = sorm(standard(lambda a, b: 9 - a**2 - b**2), verify=False)
    assert (result.converged, result.beta) == (False, None)
    assert result.beta_form == pytest.approx(3, abs=1e-4)


def test_no_design_point_gives_no_beta():
    assert sorm(NEVER_FAILS).beta is None


def test_too_many_variables_are_refused_before_any_evaluation():
    with pytest.raises(InputError, match="at most 300"):
        sorm(on_rows(lambda x: pytest.fail("evaluated"), 301))
