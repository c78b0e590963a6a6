"""Reference problems with known answers.

The RP problems are those of the TNO black-box reliability challenge; the others are textbook cases. `pf` is a closed
form where one exists, and otherwise a published long simulation.
"""

import zlib
from typing import NamedTuple

import numpy as np
from numpy import exp, maximum, minimum, pi, sin, sqrt, where

from engine.reliability import Problem, Variable


class Reference(NamedTuple):
    problem: Problem
    pf: float | None = None
    beta_form: float | None = None


def problem_of(g, *laws, correlation=None):
    """Variables x1, x2, ... from (distribution, mean, std); `g` takes one argument for each."""
    variables = [Variable(f"x{number}", *law) for number, law in enumerate(laws, 1)]
    return Problem(variables, lambda x: g(*x.T), correlation)


def standard(g, dimension=2):
    return problem_of(g, *[("normal", 0, 1)] * dimension)


def rp8(x1, x2, x3, x4, x5, x6):
    return x1 + 2 * x2 + 2 * x3 + x4 - 5 * (x5 + x6)


def rp35(x1, x2):
    return minimum(2 + exp(-0.1 * x1**2) + (0.2 * x1) ** 4 - x2, 4.5 - x1 * x2)


def rp53(x1, x2):
    return 2 + sin(2.5 * x1) - (x1**2 + 4) * (x2 - 1) / 20


def rp55(x1, x2):
    return minimum(0.2 + 0.6 * (x1 - x2) ** 4 - abs(x1 - x2) / sqrt(2), 5 / sqrt(2) - 2.2 - abs(x1 - x2))


def rp57(x1, x2):
    return minimum(maximum(3 - x1**2 + x2**3, 2 - x1 - 8 * x2), (x1 + 3) ** 2 + (x2 + 3) ** 2 - 4)


def rp63(x1, *others):
    return 0.1 * np.square(others).sum(axis=0) - x1 - 4.5


def rp77(x1, x2, x3):
    return where(x3 <= 5, x1 - x2 - x3, x3 - x2)


def rp110(x1, x2):
    return minimum(where(x1 <= 3.5, 0.85 - 0.1 * x1, 4 - x1), where(x2 <= 2, 2.3 - x2, 0.5 - 0.1 * x2))


def four_branch(x1, x2):
    return minimum(3 + 0.1 * (x1 - x2) ** 2 - abs(x1 + x2) / sqrt(2), 7 / sqrt(2) - abs(x1 - x2))


REFERENCES = {
    "RP8": Reference(
        problem_of(rp8, *[("lognormal", 120, 12)] * 4, ("lognormal", 50, 10), ("lognormal", 40, 8)), 0.00079082, 3.2116
    ),
    "RP22": Reference(standard(lambda a, b: 2.5 + 0.1 * (a - b) ** 2 - (a + b) / sqrt(2)), 0.004207306, 2.5),
    "RP25": Reference(standard(lambda a, b: maximum(16 + a**2 - 8 * b, 32 - 16 * a + b)), 4.17588e-05),
    "RP28": Reference(
        problem_of(lambda a, b: a * b - 146.14, ("normal", 78064, 11710), ("normal", 0.0104, 0.00156)), 1.453295e-07
    ),
    "RP31": Reference(standard(lambda a, b: 2 + 256 * a**4 - b), 0.003226681, 2.0),
    "RP35": Reference(standard(rp35), 0.00347896, 3.0),
    "RP53": Reference(problem_of(rp53, ("normal", 1.5, 1), ("normal", 2.5, 1)), 0.03132049, 1.1848),
    "RP55": Reference(problem_of(rp55, *[("uniform", 0, 1 / sqrt(3))] * 2), 0.560027),
    "RP57": Reference(standard(rp57), 0.0282277),
    "RP63": Reference(standard(rp63, 100), 0.0003769436),
    "RP77": Reference(problem_of(rp77, ("normal", 10, 0.5), ("normal", 0, 1), ("normal", 4, 1)), 2.690844e-07),
    "RP107": Reference(standard(lambda *x: 5 * sqrt(10) - sum(x), 10), 2.866516e-07, 5.0),
    "RP110": Reference(standard(rp110), 3.195788e-05, 4.0),
    "four-branch": Reference(standard(four_branch), 0.002222795),
    "R-S": Reference(problem_of(lambda r, s: r - s, ("normal", 4, 1), ("normal", 2, 1)), 0.0786496, 1.4142),
    "axially stressed bar": Reference(
        problem_of(lambda r, f: r - f / (100 * pi), ("lognormal", 300, 30), ("normal", 75000, 5000)), 0.029199, 1.881
    ),
    "Der Kiureghian 5.1": Reference(
        problem_of(lambda a, b: a**2 - 2 * b, ("normal", 10, 2), ("normal", 20, 5), correlation=[[1, 0.5], [0.5, 1]]),
        beta_form=2.11,
    ),
    "cubic and sine": Reference(standard(lambda a, b: 5.5 - b + 0.02 * a**3 + 5 / 6 * sin(pi * a / 3)), 3.545971e-07),
    "linear, beta 3": Reference(standard(lambda a, b: 3 * sqrt(2) - a - b), 0.0013498980316300933, 3.0),
    "linear, beta 6": Reference(standard(lambda a, b: 6 * sqrt(2) - a - b), 9.865876450376946e-10, 6.0),
}
WITH_PF = [name for name, reference in REFERENCES.items() if reference.pf]
WITH_BETA_FORM = [name for name, reference in REFERENCES.items() if reference.beta_form]


def errors_off(result, pf):
    """How many of its own standard errors a sampled result lies from the true Pf."""
    return abs(result.pf - pf) / (result.cov * result.pf)


def scramble(rows):
    """A number in [0, 1) that is fixed for each row and unrelated between rows, like a solver's error."""
    return np.array([zlib.crc32(row.tobytes()) / 2**32 for row in rows])


def on_rows(g, dimension):
    """Standard normal variables; `g` takes one row a sample."""
    return Problem([Variable(f"x{number}", "normal", 0, 1) for number in range(dimension)], g)


# β is 3, but the solver gives up on one sample in twenty, wherever it lies.
GIVES_UP = on_rows(lambda x: where(scramble(x) < 0.05, np.nan, 3 - x[:, 0]), 3)
NEVER_FAILS = standard(lambda r: r**2 + 1, 1)
# β is -1.5.
MEAN_FAILS = problem_of(lambda r, s: r - s, ("normal", 10, 3), ("normal", 17.5, 4))
