"""FORM and sampling for a limit state of one's own, with no frame analysis.

A plastic mechanism has four hinges, with lognormal moments M1 to M4, and two lognormal loads H and V on arms of 5. By
virtual work it fails where

    g = M1 + 2·M2 + 2·M3 + M4 − 5·H − 5·V ≤ 0.

This is problem RP8 of the TNO black-box reliability challenge. FORM's index is 3.2116, and a long simulation gives
Pf = 7.908e-4, which is β = 3.159.
"""

from engine.reliability import Problem, Variable, form, importance_sampling

moments = [Variable(f"M{hinge}", "lognormal", mean=120, std=12) for hinge in (1, 2, 3, 4)]
loads = [Variable("H", "lognormal", mean=50, std=10), Variable("V", "lognormal", mean=40, std=8)]
problem = Problem([*moments, *loads], limit_state=lambda x: x @ [1, 2, 2, 1, -5, -5])  # x has a row for each sample.

first_order = form(problem)
sampled = importance_sampling(problem, samples=10_000, seed=1)

print(f"β by FORM: {first_order.beta:.4f} (known: 3.2116)")
print(f"β by sampling: {sampled.beta:.3f} (known: 3.159)")
print(f"Its standard error is {sampled.beta_error:.3f}.")
print(f"H makes up {first_order.importance['H']:.0%} of the uncertainty.")
