"""The hinge kernels against docs/theory/plastic-hinges.md, whose equations are written again here.

One element, as a cantilever in space, is loaded until both its hinges flow. Stability functions are in closed form
here, and all derivatives are central differences.
"""

import cmath
from functools import cache
from types import SimpleNamespace
from typing import get_args

import numpy as np
import pytest
from pytest import approx

from engine.analysis.hinges.kernels import layout
from engine.analysis.hinges.kernels.batch import Batch, Output, analyse
from engine.analysis.hinges.mesh import HingeMesh
from engine.analysis.hinges.strengths import member_properties
from engine.analysis.options import Surface
from engine.analysis.path.vectors import TANGENT
from engine.analysis.skeleton import Skeleton
from engine.analysis.steps import CARRIED, STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from tests.builders import frame_of, member

L, SWAY = 60.0, 1 / 300
# Of a made-up section, with each pair as (strong axis, weak axis).
EA, GJ, PY, EI, GAS, MP = 4e5, 2e4, 700.0, np.array([8e6, 3e6]), np.array([4e4, 1e5]), np.array([3000.0, 1400.0])
W = MP[0] ** 2 * L / (4 * EI[0])
LINE_LOAD = np.array([0.03, 0.02])
# Load factors a little short of collapse in compression.
TARGETS = {"orbison": 1.1, "mcguire": 1.14, "aisc": 0.9}
# Over the yield forces. An element's last correction is under 3e-4, which leaves an error of the order of its square.
NEWTONS_ERROR = 1e-6

cases = pytest.mark.parametrize(("surface", "axial"), [(s, p) for s in get_args(Surface) for p in (-450, 450)])


def gradient(function, at, steps):
    """[..., variable]"""
    moves = zip(np.diag(steps), steps, strict=True)
    return np.stack([(function(at + move) - function(at - move)) / (2 * step) for move, step in moves], axis=-1)


def stiffnesses(force):
    """Eq. 3, 5 and 6: [(ks, kd), axis]"""
    p = force / PY
    tau = 1 if p >= -0.5 else -4 * p * (1 + p)
    x = -force * L**2 / (4 * tau * EI)
    u_cot_u = np.array([(cmath.sqrt(each) / cmath.tan(cmath.sqrt(each))).real for each in x])
    return np.array([2 * tau * EI / L * u_cot_u, 1 / (L * (1 - u_cot_u) / (2 * x * tau * EI) + 2 / (GAS * L))])


def beam(force, theta):
    """Eq. 4, 7 and 8: q, the elongation without bowing, and the shortening by bowing."""
    (ks, kd), slopes = stiffnesses(force), (stiffnesses(force + 0.1) - stiffnesses(force - 0.1)) / 0.2
    s, d = (theta[::2] - theta[1::2]) / 2, (theta[::2] + theta[1::2]) / 2
    t, odd = max(2 * abs(force) / PY - 1, 0), np.arange(3, 14, 2)
    stretch = L / EA * (force + PY * np.sign(force) / 2 * (t**odd / odd).sum())
    q = np.array([force, *np.column_stack([kd * d + ks * s, kd * d - ks * s]).ravel()])
    return q, stretch, (slopes * [s**2, d**2]).sum()


def force_state(surface, q):
    """Eq. 10 and 11: [end]"""
    p, mz, my = q[0] / PY, q[1:3] / MP[0], q[3:] / MP[1]
    if surface == "aisc":
        p, mz, my = (np.where(abs(x) < 0.002, x**2 / 0.004, abs(x) - 0.001) for x in (p, mz, my))
        return np.maximum(p + 8 / 9 * (mz + my), p / 2 + mz + my)
    c1, c2, c3 = (1.15, 3.67, 4.65) if surface == "orbison" else (1, 3.5, 4.5)
    return c1 * p**2 + mz**2 + my**4 + c2 * p**2 * mz**2 + 3 * p**6 * my**2 + c3 * mz**4 * my**2


def normals(surface, q):
    """[end, force]"""
    return gradient(lambda q: force_state(surface, q), q, np.full(5, 0.01))


def hinge_law(surface, zeta):
    """Eq. 12 and 14: a and μ."""
    a = 1 - np.exp(-zeta) / 2
    by_aisc, by_others = (zeta + 2 - 4 * a + np.log(2 * a)) / 4, (zeta + 2 - 1 / a - 3 * np.log(2 * a)) / 16
    return np.array([a + 1e-5 * zeta, by_aisc if surface == "aisc" else by_others])


def deformations(w, factor):
    """Eq. 1. The frame leans along the web, and as much across it."""
    across, sag = w[1:3], factor * LINE_LOAD * L**3 / (24 * EI)
    offset = SWAY * L * np.array([1, -1])
    turns = w[3:7] - np.column_stack([sag, -sag]).ravel()
    return np.array([w[0] + across @ (across / 2 + offset) / L, *turns]), (across + offset) / L


# The measures, from the tip's (ux, uy, uz, rx, ry, rz). The element's x, y and z are the frame's y, x and -z.
G = np.array(
    [
        [0, 1, 0, 0, 0, 0],
        [1, 0, 0, 0, 0, 0],
        [0, 0, -1, 0, 0, 0],
        [-1 / L, 0, 0, 0, 0, 0],
        [-1 / L, 0, 0, 0, 0, -1],
        [0, 0, 1 / L, 0, 0, 0],
        [0, 0, 1 / L, -1, 0, 0],
        [0, 0, 0, 0, 1, 0],
    ]
)


def cantilever(axial):
    tip = {"fx": 9.0, "fy": axial, "fz": -2.0}
    line = {"member": "post", "wx": LINE_LOAD[0], "wz": -LINE_LOAD[1]}
    post = member("base", "tip", "column", "W10X49")
    loads = {"D": [{"node": "tip", **tip}, line]}
    frame = frame_of({"base": [0, 0, 0], "tip": [0, L, 0]}, {"base": "fixed"}, {"post": post}, loads)
    return Structure.of(frame), np.array(
        [tip["fx"] + line["wx"] * L / 2, axial, tip["fz"] + line["wz"] * L / 2, 0, 0, 0]
    )


@cache
def traced(surface, axial):
    structure, loads = cantilever(axial)
    skeleton = Skeleton.of(structure)
    mesh = HingeMesh(skeleton, [(0.0, 1.0)])
    workspace, properties = mesh.new_workspace(), np.array([[[EA, GJ, PY, *EI, *1 / GAS, *MP, 0, 0, 0]]])
    workspace.settings[:] = layout.INELASTIC, get_args(Surface).index(surface)
    batch = Batch(properties, np.array([SWAY]), skeleton.bow_signs(1), np.zeros((1, 1)), np.ones((1, 1)))
    arrays = np.zeros(100), np.zeros((100, mesh.motion.shape[1])), np.zeros((100, 1, layout.STATE))
    history = layout.PathHistory(*arrays, np.zeros(2, dtype=np.int64))
    target, steps = TARGETS[surface], STANDARD._replace(tolerance=1e-9, load=0.2, first=0.3)

    def follow(states):
        wanted = np.empty((states, mesh.motion.shape[1])), np.empty((states, 1, layout.STATE)), np.empty((states, 1, 4))
        output = Output(np.empty(1), np.empty(1, dtype=np.int64), np.empty(1), *wanted, np.empty((0, 0, 0)))
        analyse(mesh.elements(1), mesh.sparsity, mesh.loads, workspace, history, batch, steps, target, output)
        assert output.outcomes[0] == CARRIED
        return output

    output = follow(states=1)
    # With no states wanted, the last step's tangent is left as it was.
    follow(states=0)
    kept, to_tip = slice(1, history.counts[0]), mesh.motion.toarray()[6:]
    states = history.states[kept, 0]
    zeta = states[:, layout.PROGRESS : layout.PLASTIC]
    assert not zeta[0].any() and zeta[-1].all(), "the test needs hinges that start rigid and end flowing"
    assert abs(states[-1, layout.AXIAL]) > 0.5 * PY, "the test needs the tangent modulus"
    return SimpleNamespace(
        loads=loads,
        factors=history.factors[kept],
        u=history.displacements[kept] @ to_tip.T,
        q=states[:, : layout.BASIC],
        theta=states[:, layout.ROTATIONS : layout.PROGRESS],
        zeta=zeta,
        tangent=workspace.tangents[0],
        response=to_tip @ workspace.vectors[TANGENT],
        extremes=output.forces[0, 0],
        inner_yield=output.inner_yield[0],
    )


@cases
def test_every_step_balances_the_loads_with_the_forces_of_eq_2(surface, axial):
    found = traced(surface, axial)
    for factor, u, q in zip(found.factors, found.u, found.q, strict=True):
        _, slopes = deformations(G @ u, factor)
        resisted = G.T @ [q[0], *q[0] * slopes, *q[1:], GJ / L * (G @ u)[7]]
        assert resisted == approx(factor * found.loads, abs=1e-4)


@cases
def test_moments_follow_the_stability_functions_of_eq_3_and_5_to_7(surface, axial):
    found = traced(surface, axial)
    for q, theta in zip(found.q, found.theta, strict=True):
        assert q == approx(beam(q[0], theta)[0], abs=NEWTONS_ERROR * MP.min())


@cases
def test_a_flowing_hinge_lies_on_the_surface_of_eq_10_to_12(surface, axial):
    found = traced(surface, axial)
    alpha, flows = np.array([force_state(surface, q) for q in found.q]), found.zeta > 0
    assert alpha[flows] == approx(hinge_law(surface, found.zeta[flows])[0], abs=NEWTONS_ERROR)
    assert (alpha[~flows] <= 0.5).all()


@cases
def test_the_deformations_of_eq_1_are_those_of_eq_4_and_8_and_the_flow_of_eq_13_to_15(surface, axial):
    found, plastic = traced(surface, axial), np.zeros(5)
    flows = W * np.diff(hinge_law(surface, found.zeta)[1], axis=0, prepend=0)
    for factor, u, q, theta, flow in zip(found.factors, found.u, found.q, found.theta, flows, strict=True):
        _, stretch, bowing = beam(q[0], theta)
        plastic += flow @ normals(surface, q)
        assert deformations(G @ u, factor)[0] == approx(np.array([stretch - bowing, *theta]) + plastic, abs=1e-8)


@pytest.mark.parametrize("surface", get_args(Surface))
def test_eq_14_leaves_an_end_the_share_eta_of_its_stiffness(surface):
    for zeta in (0.3, 1.0, 3.0):
        alpha, (rise, flow) = 1 - np.exp(-zeta) / 2, hinge_law(surface, zeta + 1e-5) - hinge_law(surface, zeta - 1e-5)
        slope = (1 if surface == "aisc" else 2 * np.sqrt(alpha)) / MP[0]
        spring, end = W * slope**2 * flow / rise, L / (4 * EI[0])
        assert end / (end + spring) == approx(4 * alpha * (1 - alpha), rel=1e-3)


@cases
def test_an_elements_tangent_follows_eq_9_and_16(surface, axial):
    found = traced(surface, axial)
    q, theta, (before, zeta) = found.q[-1], found.theta[-1], found.zeta[-2:]
    g, stretch, bowing = ((a - b) / 2 for a, b in zip(beam(q[0] + 1, theta), beam(q[0] - 1, theta), strict=True))
    of_beam = np.outer(g, g) / (stretch + abs(bowing))
    for at, (ks, kd) in zip((1, 3), stiffnesses(q[0]).T, strict=True):
        of_beam[at : at + 2, at : at + 2] += np.array([[kd + ks, kd - ks], [kd - ks, kd + ks]]) / 2
    n, curvature = normals(surface, q), gradient(lambda q: normals(surface, q), q, np.full(5, 0.1))
    rise, rate = hinge_law(surface, zeta + 1e-5) - hinge_law(surface, zeta - 1e-5)
    flow = hinge_law(surface, zeta)[1] - hinge_law(surface, before)[1]
    of_hinges = W * (np.tensordot(flow, curvature, 1) + n.T * (rate / rise) @ n)
    expected = np.linalg.inv(np.linalg.inv(of_beam) + of_hinges)
    scale = np.sqrt(np.outer(np.diag(expected), np.diag(expected)))
    assert found.tangent / scale == approx(expected / scale, abs=1e-4)


@cases
def test_the_response_to_the_load_factor_follows_eq_18(surface, axial):
    found = traced(surface, axial)
    u, factor, k = found.u[-1], found.factors[-1], found.tangent
    b = gradient(lambda u: deformations(G @ u, factor)[0], u, np.full(6, 1e-3))
    by_factor = deformations(G @ u, factor + 1)[0] - deformations(G @ u, factor)[0]
    stiffness = b.T @ k @ b + found.q[-1, 0] / L * G[1:3].T @ G[1:3] + GJ / L * np.outer(G[7], G[7])
    assert found.response == approx(np.linalg.solve(stiffness, found.loads - b.T @ k @ by_factor), rel=1e-6)


def test_the_force_state_at_mid_length_follows_eq_19():
    found = traced("orbison", -450)
    q = found.q[-1]
    mz, my = (q[1::2] - q[2::2]) / (2 * np.cos(np.sqrt(-q[0] * L**2 / (4 * EI))))
    assert found.inner_yield == approx(force_state("orbison", np.array([q[0], mz, 0, my, 0]))[0])


def test_a_members_largest_moments_follow_eq_20():
    found, xi = traced("orbison", -450), np.linspace(0, 1, 7)[:, None]
    q, theta, load = found.q[-1], found.theta[-1], found.factors[-1] * LINE_LOAD
    sag = load * L**3 / (24 * EI)
    bulge = q[0] * L * ((theta[::2] + sag) * (1 - xi) - (theta[1::2] - sag) * xi) - load * L**2 / 2
    moments = q[2::2] * xi - q[1::2] * (1 - xi) + bulge * xi * (1 - xi)
    assert found.extremes == approx([q[0], q[0], *np.abs(moments).max(axis=0)], rel=1e-6)


def test_the_plates_properties_are_within_2_percent_of_the_aisc_table_and_j_without_fillets_is_below_it():
    structure, _ = cantilever(0.0)
    section, rows = structure.frame.section("post"), nominal_variant(structure).members
    _, gj, squash, *eis, _, _, mpz, mpy = member_properties(structure, rows, elastic=False, buckling_limits=False)[
        0, 0, :9
    ]
    assert [squash / 50, mpz / 50, mpy / 50] == approx([section.A, section.Zx, section.Zy], rel=0.02)
    assert np.array(eis) / 29_000 == approx([section.Ix, section.Iy], rel=0.02)
    assert 0.85 * section.J < gj * 2.6 / 29_000 < section.J
