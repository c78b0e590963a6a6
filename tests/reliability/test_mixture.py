import numpy as np
import pytest
from scipy import special, stats

from engine.errors import InputError
from engine.reliability import Mixture


def test_the_default_weights_are_inverse_to_the_distances():
    assert Mixture([[2, 0], [0, -4]]).weights == pytest.approx([2 / 3, 1 / 3])  # Akchurin et al., Eq. 34


def test_a_centre_at_the_origin_leaves_samples_for_the_others():
    assert Mixture([[0, 0], [3, 0]]).weights.min() > 0.1


def test_the_ratio_is_that_of_the_two_densities():
    u, ratio = Mixture([[2, 0], [0, -3]], [1, 3]).draw(50, seed=1, batch=0)
    q = 0.25 * stats.multivariate_normal([2, 0]).pdf(u) + 0.75 * stats.multivariate_normal([0, -3]).pdf(u)
    assert ratio == pytest.approx(stats.multivariate_normal([0, 0]).pdf(u) / q)


def test_the_ratio_survives_thousands_of_dimensions():
    centre = np.full(4000, 3 / np.sqrt(4000))
    u, ratio = Mixture([centre]).draw(10, seed=1, batch=0)
    assert ratio == pytest.approx(np.exp(4.5 - u @ centre))


def test_a_batch_has_one_sample_in_every_stratum_and_each_centre_its_share():
    u, _ = Mixture([[20, 0], [-20, 0]], [0.3, 0.7]).draw(100, seed=3, batch=2)
    assert sorted((100 * special.ndtr(u[:, 1])).astype(int)) == list(range(100))
    assert (u[:, 0] > 0).sum() == 30


def test_a_batch_depends_on_its_seed_and_index_alone():
    mixture = Mixture([[1, 2]])
    first, other_batch, other_seed, again = (mixture.draw(9, *key)[0] for key in [(1, 2), (1, 3), (2, 1), (1, 2)])
    assert np.array_equal(first, again)
    assert not np.isin(first, [other_batch, other_seed]).any()


@pytest.mark.parametrize(("centres", "weights"), [([], None), ([[np.nan]], None), ([[1]], [0]), ([[1]], [1, 1])])
def test_a_bad_mixture_is_refused(centres, weights):
    with pytest.raises(InputError):
        Mixture(centres, weights)
