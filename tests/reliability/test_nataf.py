import numpy as np
import pytest
from scipy import sparse, special

from engine.errors import InputError
from engine.reliability import DISTRIBUTIONS, Nataf, Variable


def alike(names, distribution="lognormal"):
    return [Variable(name, distribution, mean=1, std=0.5) for name in names]


def three(ab, ac, bc):
    return [[1, ab, ac], [ab, 1, bc], [ac, bc, 1]]


@pytest.mark.parametrize(
    ("distribution", "physical", "normal"),
    [
        ("lognormal", 0.995, np.log1p(0.995 * 0.25) / np.log1p(0.25)),  # 0.99552
        ("uniform", 0.8, 2 * np.sin(np.pi * 0.8 / 6)),  # 0.813473
        ("normal", -0.6, -0.6),
    ],
)
def test_the_normal_correlation_matches_its_closed_form(distribution, physical, normal):
    variables = alike("ab", distribution)
    x = Nataf(variables, [[1, physical], [physical, 1]]).to_physical([1.0, 0.0])
    assert variables[1].to_standard(x[1]) == pytest.approx(normal, abs=1e-9)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_the_physical_variables_get_the_correlation_asked_for(distribution):
    nodes, weights = special.roots_hermitenorm(40)
    nataf = Nataf([Variable("a", distribution, 2, 1.2), Variable("b", "gumbel", 5, 2)], [[1, -0.6], [-0.6, 1]])
    x = nataf.to_physical(np.dstack(np.meshgrid(nodes, nodes)).reshape(-1, 2))
    covariance = np.average((x[:, 0] - 2) * (x[:, 1] - 5), weights=np.outer(weights, weights).ravel())
    assert covariance / (1.2 * 2) == pytest.approx(-0.6, abs=1e-6)


def test_thousands_of_variables_in_scattered_blocks_transform_as_each_block_does_alone():
    rng = np.random.default_rng(1)
    block = 0.4 + 0.6 * np.eye(6)
    families = ("lognormal", "normal", "gumbel")
    variables = [Variable(f"v{i}", families[i % 3], 1 + i, 0.1 * (1 + i)) for i in range(4000)]
    order = rng.permutation(4000)
    matrix = sparse.block_diag([block] * 280 + [sparse.eye(2320)], format="csr")[order][:, order]
    nataf = Nataf([variables[i] for i in order], matrix)
    u = rng.standard_normal((5, 4000))
    x = nataf.to_physical(u)
    columns = np.flatnonzero(order // 6 == 17)
    alone = Nataf([variables[i] for i in order[columns]], block)
    np.testing.assert_allclose(x[:, columns], alone.to_physical(u[:, columns]), rtol=1e-10)
    np.testing.assert_allclose(nataf.to_standard(x), u, atol=1e-9)


def test_correlation_one_means_one_shared_variable():
    nataf = Nataf(alike("abc"), three(1, 0.3, 0.3))
    u = np.random.default_rng(2).standard_normal((20, 3))
    x = nataf.to_physical(u)
    assert nataf.active.tolist() == [0, 2]
    np.testing.assert_array_equal(x[:, 0], x[:, 1])
    np.testing.assert_allclose(nataf.to_standard(x), u * [1, 0, 1], atol=1e-12)


def test_a_constant_takes_no_part_in_a_correlation():
    nataf = Nataf([Variable("c", "lognormal", 3, 0), Variable("x", "normal", 0, 1)], [[1, 0.5], [0.5, 1]])
    assert nataf.to_physical([9.0, 2.0]).tolist() == [3, 2]


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (three(0.6, 0.6, -0.6), "'a', 'b' and 'c' .* not positive definite$"),
        (three(0.9, 0.9, -0.9), "'a', 'b' and 'c' .* not positive definite$"),
        (three(-0.48, -0.48, -0.48), "'a', 'b' and 'c' .* after the Nataf step"),
        (three(0, 0, -0.9), "'b' and 'c' cannot have correlation -0.9: .* allow -0.8000"),  # −1/(1 + COV²)
        (three(1, 0.2, 0.5), "'a' and 'b' have correlation 1.*'c'"),
        (three(1, 0, 1), "have correlation 1"),
        (three(0, 1.2, 0), "'a' and 'c' must lie between"),
        (three(0, np.nan, 0), "'a' and 'c' must lie between"),
        ([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]], "'a' and 'b' differs"),
        (np.diag([1, 2, 1]), "'b' with itself"),
        (np.eye(2), "3 × 3"),
        ([[1, 0], [0]], "3 × 3"),
        (0.5, "3 × 3"),
    ],
)
def test_an_impossible_correlation_is_refused_naming_the_variables(matrix, message):
    with pytest.raises(InputError, match=message):
        Nataf(alike("abc"), matrix)


def test_a_repeated_name_is_refused():
    with pytest.raises(InputError, match="named 'a'"):
        Nataf(alike("aba"))
