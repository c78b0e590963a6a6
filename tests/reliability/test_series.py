import numpy as np
import pytest
from scipy import integrate, stats

from engine.reliability.series import series_beta


@pytest.mark.parametrize("correlation", [0.0, 0.5, 0.95])
def test_equally_correlated_modes_match_the_integral_over_their_common_variable(correlation):
    """Mode i is √ρ·t + √(1 − ρ)·uᵢ ≥ βᵢ. Given t they are independent, which leaves one integral."""
    betas, common, own = np.array([3.0, 3.1, 3.3, 3.6]), correlation**0.5, (1 - correlation) ** 0.5

    def failing(t):
        return stats.norm.pdf(t) * (1 - stats.norm.cdf((betas - common * t) / own).prod())

    expected = stats.norm.isf(integrate.quad(failing, -8, 8, points=[3])[0])
    normals = np.column_stack([np.full(4, common), own * np.eye(4)])
    assert series_beta(betas, normals) == pytest.approx(expected, abs=0.003)
