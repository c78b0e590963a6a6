"""The fibre kernels against docs/theory/fibre-elements.md and sections.md, whose equations are written again here.

A cantilever is loaded far into yield. The equations then follow the displacements that the kernels found, step by step.
"""

from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from engine.analysis.fibres.fibre_models import fibre_models
from engine.analysis.fibres.kernels import analyses, layout
from engine.analysis.fibres.solver import NativeSolver
from engine.analysis.fibres.workspace import build_history, build_topology, build_workspace
from engine.analysis.mesh import member_mesh
from engine.analysis.steps import CARRIED, STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import AREA_SCALE, BOW1, INERTIA_SCALE, load_case, nominal_variant
from engine.frames.loads import Combination
from tests.builders import frame_of, member

E, FY, H = 29_000, 50, 1e-5
TIP, TIP_LOAD, LINE_LOAD = np.array([5.0, 100.0]), np.array([1.0, -150.0, 40.0]), np.array([0.05, -0.02])
SWAY, BOWS, X_A, X_I = 1 / 300, np.array([1e-3, -4e-4, 2e-4]), 1.05, 0.93

cases = pytest.mark.parametrize(
    ("fidelity", "axis"), [(f, a) for f in ("paper", "converged") for a in ("major", "minor")]
)


def middles(count):
    return (np.arange(count) + 0.5) / count


def fibres(section, axis, with_fillets):
    """Sections, Eq. 1 to 3: each fibre's y, area and residual stress."""
    d, bf, tf, tw = section.d, section.bf, section.tf, section.tw
    h, rho = d - 2 * tf, 0.5 if d / bf <= 1.2 else 0.3
    fillets = section.A - 2 * bf * tf - h * tw
    c = (10 - 3 * np.pi) / (12 - 3 * np.pi) * np.sqrt(fillets / (4 - np.pi))
    if axis == "major":
        half = [(h / 2 + tf * layer, bf * tf / 12, t) for layer in middles(2) for t in middles(6)]
        half += [(h / 2 * (1 - t), h * tw / 16, t) for t in middles(8)]
    else:
        half = [(bf / 2 * t, bf * tf / 8, t) for t in middles(8)] + [(tw / 4, h * tw / 8, t) for t in middles(4)]
    half += [(h / 2 - c if axis == "major" else tw / 2 + c, fillets / 2, 0.5)] * with_fillets
    y, area, t = np.array([(side * y, area, t) for side in (1, -1) for y, area, t in half]).T
    return y * np.sqrt(X_I / X_A), X_A * area, rho * (1 - 2 * t)


def section_response(y, area, offsets, strain, curvature):
    """Sections, Eq. 4 to 7: (n, m), their tangent, and the offsets if the step is accepted."""
    shape = np.array([np.ones_like(y), -y])
    strains = np.array([strain, curvature]) @ shape
    trial = offsets + strains * E / FY
    held = np.clip(trial, -1, 1)
    stress, modulus = (1 - H) * FY * held + H * E * strains, np.where(np.abs(trial) < 1, E, H * E)
    return shape @ (stress * area), shape * modulus * area @ shape.T, offsets - (trial - held)


def elements_of(fidelity):
    """The table of meshes: each element's share of the length, ξ, w, h and b."""
    if fidelity == "paper":
        return [(0.25, 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1]), np.array([5, 8, 5]) / 18, np.zeros(3), 0)] * 4
    gauss = 0.5 + np.array([-1, 1]) / np.sqrt(12), (0.5, 0.5), (0.5, -0.5), 1
    first, last = ((0, 2 / 3), (0.25, 0.75), (0.75, -0.25), 0), ((1 / 3, 1), (0.75, 0.25), (0.25, -0.75), 0)
    return [(0.06, *first), *((share, *gauss) for share in (0.12, 0.16, 0.16, 0.16, 0.16, 0.12)), (0.06, *last)]


def left_of(vector):
    return np.array([-vector[1], vector[0]])


def element_response(rule, y, area, offsets, chord, u, a):
    """Elements, Eq. 1 to 10: f, K, q and qa. It commits `offsets`."""
    _, xi, w, h, b = rule
    moved = chord + u[3:5] - u[:2]
    length, new_length = np.hypot(*chord), np.hypot(*moved)
    beta = 2 * np.arctan(left_of(chord) @ moved / (length * new_length + chord @ moved))
    v = np.array([new_length - length, u[2] - beta, u[5] - beta])
    bowing = b / 30 * np.array([[0, 0, 0], [0, 4, -1], [0, -1, 4]])
    # Over (e, θ1, θ2, a), so that Eq. 7 is the last row.
    q, k = np.zeros(4), np.zeros((4, 4))
    for point in range(len(xi)):
        by_strain = np.append(bowing @ v + (1 / length, 0, 0), h[point])
        by_curvature = np.array([0, 6 * xi[point] - 4, 6 * xi[point] - 2, 0]) / length
        strain, both = v[0] / length + v @ bowing @ v / 2 + h[point] * a, np.array([by_strain, by_curvature])
        forces, tangent, offsets[point] = section_response(y, area, offsets[point], strain, by_curvature[:3] @ v)
        q += length * w[point] * forces @ both
        k += length * w[point] * both.T @ tangent @ both
    k[:3, :3] += q[0] * length * bowing
    condensed = k[:3, :3] - (np.outer(k[3, :3], k[3, :3]) / k[3, 3] if any(h) else 0)
    c, s = moved / new_length
    r, z = np.array([-c, -s, 0, c, s, 0]), np.array([s, -c, 0, -s, c, 0]) / new_length
    gradient = np.array([r, np.eye(6)[2] - z, np.eye(6)[5] - z])
    turning = q[0] * new_length * np.outer(z, z) + (q[1] + q[2]) / new_length * (np.outer(r, z) + np.outer(z, r))
    return gradient.T @ q[:3], gradient.T @ condensed @ gradient + turning, v, q


def nodal_loads(rule, chord, fidelity):
    """Elements, Eq. 11"""
    xi, length = np.array(rule[1]), np.hypot(*chord)
    scale = (fidelity == "converged") * LINE_LOAD @ left_of(chord) * length / 2
    mi, mj = scale * xi.prod(), -scale * (1 - xi).prod()
    half, couple = LINE_LOAD * length / 2, (mi + mj) / length**2 * left_of(chord)
    return np.array([*half + couple, mi, *half - couple, mj])


def chords_of(rules):
    """Elements, Eq. 12. A column that sways to the right bows to the left."""
    t, d = np.cumsum([0, *(rule[0] for rule in rules)]), TIP + np.array([SWAY * TIP[1], 0])
    return np.diff(np.outer(t, d) + np.outer(np.sin(np.pi * np.outer(t, (1, 2, 3))) @ BOWS, left_of(d)), axis=0)


def by_the_kernels(frame, fidelity):
    structure, mesh = Structure.of(frame), member_mesh(fidelity)
    variant, case = nominal_variant(structure, sway=SWAY), load_case(structure, Combination(D=1), 1, "proportional")
    variant.members[..., (AREA_SCALE, INERTIA_SCALE)], variant.members[..., BOW1 : BOW1 + 3] = (X_A, X_I), BOWS
    target = 0.98 * NativeSolver(structure, fidelity).collapse(variant, case).factors[0]
    workspace, topology = build_workspace(structure, mesh), build_topology(structure, mesh.stations)
    history, steps = build_history(workspace, 50), STANDARD._replace(tolerance=1e-10, load=0.2)
    states = np.empty((1, 1, 3)), np.empty((1, 1, len(mesh.stations), 3)), np.empty((1, 1, 2, 3))
    output = analyses.Output(np.empty(1), np.empty(1, dtype=np.int64), *states, np.empty((0, 0, 0, 0)))
    models = fibre_models(corners=bool(mesh.fillets))
    analyses.analyse(
        mesh, topology, models, workspace, history, variant, case, steps, analyses.INELASTIC, target, output
    )
    assert output.outcomes[0] == CARRIED
    kept = history.counts[0]
    return SimpleNamespace(
        factors=history.factors[:kept],
        fields=history.fields[:kept, 0, ..., 0],
        state=workspace.elements.state[0, ..., 0],
        stiffnesses=workspace.joints.blocks[0, 0, :, 0],
        extremes=output.forces[0, 0],
    )


@cache
def traced(fidelity, axis):
    """What the kernels found, and what the equations give at the same displacements."""
    loads = [
        {"node": "tip", **dict(zip(("fx", "fy", "mz"), TIP_LOAD, strict=True))},
        {"member": "post", "wx": LINE_LOAD[0], "wy": LINE_LOAD[1]},
    ]
    post = member("base", "tip", "column", "W10X49" if axis == "minor" else "W14X38", axis=axis)
    frame = frame_of({"base": [0, 0], "tip": list(TIP)}, {"base": "fixed"}, {"post": post}, {"D": loads})
    found, rules = by_the_kernels(frame, fidelity), elements_of(fidelity)
    y, area, residual = fibres(frame.section("post"), axis, fidelity == "converged")
    offsets, chords, size = np.tile(residual, (len(rules), 3, 1)), chords_of(rules), 3 * len(rules) + 3
    residuals = []
    for factor, field in zip(found.factors, found.fields, strict=True):
        unbalanced, stiffness, basic = np.zeros(size), np.zeros((size, size)), []
        unbalanced[-3:] = factor * TIP_LOAD
        for at, (rule, chord) in enumerate(zip(rules, chords, strict=True)):
            own, u = slice(3 * at, 3 * at + 6), field[at : at + 2, :3].ravel()
            f, k, v, q = element_response(rule, y, area, offsets[at], chord, u, field[at, layout.AXIAL_MODE])
            unbalanced[own] += factor * nodal_loads(rule, chord, fidelity) - f
            stiffness[own, own] += k
            basic.append([*v, *q])
        residuals.append([*unbalanced[3:], *np.array(basic)[:, -1]])
    assert area @ (offsets[0, 0] != residual) > 0.2 * area.sum(), "the test needs a section that is well into yield"
    return found, SimpleNamespace(residuals=np.array(residuals), basic=np.array(basic)[:, :-1], stiffness=stiffness)


@cases
def test_deformations_and_forces_follow_eq_1_to_5_and_eq_1_to_7_of_the_sections(fidelity, axis):
    found, expected = traced(fidelity, axis)
    assert found.state[:, layout.DEFORMATIONS : layout.FORCES + 3] == approx(expected.basic, rel=1e-7)


@cases
def test_every_step_balances_the_forces_of_eq_7_and_8_with_the_loads_of_eq_11_on_the_shape_of_eq_12(fidelity, axis):
    _, expected = traced(fidelity, axis)
    assert np.abs(expected.residuals).max() < 1e-6 * np.abs(expected.basic).max()


@cases
def test_a_members_tangent_follows_eq_6_9_10_and_13(fidelity, axis):
    found, expected = traced(fidelity, axis)
    k, ends, inner = expected.stiffness, np.r_[0:3, -3:0], slice(3, -3)
    condensed = k[ends][:, ends] - k[ends, inner] @ np.linalg.solve(k[inner, inner], k[inner, ends])
    assert found.stiffnesses == approx(condensed[tuple(np.transpose(layout.STIFFNESSES))], rel=1e-6)


def test_a_members_extreme_forces_follow_eq_14():
    found, expected = traced("converged", "major")
    rules, xi, axial, moments = elements_of("converged"), np.linspace(0, 1, 1001), [], []
    for rule, chord, (_, theta1, theta2, n, m1, m2) in zip(rules, chords_of(rules), expected.basic, strict=True):
        load, length = found.factors[-1] * LINE_LOAD, np.hypot(*chord)
        mi, mj = found.factors[-1] * nodal_loads(rule, chord, "converged")[[2, 5]]
        bulge = (n * length * (theta1 - theta2) - load @ left_of(chord) * length) / 2
        axial += [n - load @ chord / 2, n + load @ chord / 2]
        moments += list((mi - m1) * (1 - xi) + (m2 - mj) * xi + bulge * xi * (1 - xi))
    assert found.extremes == approx([min(axial), max(axial), np.abs(moments).max()], rel=1e-7)
