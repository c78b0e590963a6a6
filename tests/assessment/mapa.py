"""Tables 2-7 of Mapa et al., from their collapse factors."""

from engine.reliability import Problem, Variable, form

# Table -> (collapse factor at 0.9E and 0.9Fy, L/D, {load level: published β})
TABLES = {
    2: (1.29, 1.5, {1.00: 4.05, 1.29: 2.95}),
    3: (1.29, 3.0, {0.99: 3.80, 1.00: 3.76, 1.21: 3.03, 1.29: 2.78}),
    4: (1.18, 1.5, {1.00: 3.65, 1.19: 2.90}),
    5: (1.18, 3.0, {0.90: 3.81, 1.00: 3.40, 1.11: 3.00, 1.19: 2.73}),
    6: (1.00, 1.5, {1.00: 2.94, 1.03: 2.81}),
    7: (1.00, 3.0, {0.76: 3.82, 0.94: 3.00, 1.00: 2.76, 1.03: 2.65}),
}
CELLS = [(table, level, beta) for table, (_, _, betas) in TABLES.items() for level, beta in betas.items()]


def mapa_beta(table, level, size_cov=0.0):
    """Capacity is (λu/0.9)·P·Fy/Fyn, where the level times P is 1.2D + 1.6L."""
    factor, ratio, _ = TABLES[table]
    dead = level / (1.2 + 1.6 * ratio)
    variables = [
        Variable("Fy", "lognormal", mean=1.1, std=1.1 * 0.06),
        Variable("size", "normal", mean=1.0, std=size_cov),
        Variable("D", "normal", mean=1.05 * dead, std=0.105 * dead),
        Variable("L", "gumbel", mean=ratio * dead, std=0.25 * ratio * dead),
    ]
    return form(Problem(variables, lambda x: factor / 0.9 * x[:, 0] * x[:, 1] - x[:, 2] - x[:, 3]), verify=False).beta
