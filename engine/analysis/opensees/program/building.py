"""A planar or space frame in OpenSees, ready for a static analysis."""

import itertools
import math
from collections.abc import Iterator

from engine.analysis.opensees.program.data import FibreSection, Link, Member, Model, dimensions, elements
from engine.analysis.opensees.program.domain import ops, start_model

# Over E. A force-based element must invert its sections' stiffness, so a yielded one keeps a trace of it.
HARDENING = 1e-4
INTEGRATION_POINTS = 3
ITERATIONS = 12


def build(model: Model, transformation: str | None = None) -> None:
    """With second-order geometry, unless another transformation is named."""
    # In space, a corotational element would buckle laterally and torsionally, without the warping that resists it.
    transformation = transformation or ("Corotational" if dimensions(model) == 2 else "PDelta")
    start_model(model["nodes"], model["supports"])
    for centre, *nodes in model["floors"]:
        ops.rigidDiaphragm(2, centre, *nodes)
    tags, force_based = itertools.count(1), model["force_based"]
    rules = [_integration(_fibre_section(section, force_based, tags), force_based) for section in model["sections"]]
    for tag, first, second, member in elements(model):
        ops.geomTransf(transformation, tag, *member["z_axis"])
        if member["section"] is None:
            _elastic_element(tag, first, second, member, tags)
        else:
            _beam_column(tag, first, second, rules[member["section"]], force_based)
    for tag, link in enumerate(model["links"], start=sum(1 for _ in elements(model))):
        _link(tag, link, tags)
    ops.constraints("Transformation" if model["floors"] else "Plain")
    ops.numberer("RCM")
    ops.system(model["system"])
    use_newton()
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def use_newton() -> None:
    ops.algorithm("Newton")
    ops.test("RelativeEnergyIncr", 1e-7, ITERATIONS)


def _beam_column(tag: int, first: int, second: int, rule: int, force_based: bool) -> None:
    """An element has the tag of its transformation."""
    if force_based:
        ops.element("forceBeamColumn", tag, first, second, tag, rule, "-iter", 20, 1e-8)
    else:
        ops.element("dispBeamColumn", tag, first, second, tag, rule)


def _elastic_element(tag: int, first: int, second: int, member: Member, tags: Iterator[int]) -> None:
    """Only a member in space deforms in shear."""
    constants = member["constants"]
    if not member["z_axis"]:
        ops.element("elasticBeamColumn", tag, first, second, constants["A"], constants["E"], constants["I"], tag)
        return
    section = next(tags)
    ops.section("Elastic", section, *(constants[name] for name in ("E", "A", "I", "Iy", "G", "J", "ay", "az")))
    _beam_column(tag, first, second, _integration(section, force_based=True), force_based=True)


def _link(tag: int, link: Link, tags: Iterator[int]) -> None:
    if link["tied"]:
        ops.equalDOF(link["joint"], link["end"], *link["tied"])
    freedoms, stiffnesses = zip(*link["springs"], strict=True)
    materials = [_elastic_material(stiffness, tags) for stiffness in stiffnesses]
    orientation = ["-orient", *link["axes"]] if link["axes"] else []
    ops.element("zeroLength", tag, link["joint"], link["end"], "-mat", *materials, "-dir", *freedoms, *orientation)


def _integration(section: int, force_based: bool) -> int:
    ops.beamIntegration("Lobatto" if force_based else "Legendre", section, section, INTEGRATION_POINTS)
    return section


def _fibre_section(section: FibreSection, hardens: bool, tags: Iterator[int]) -> int:
    modulus, fy, fibres = section["E"], section["Fy"], section["fibres"]
    steels = {residual: next(tags) for residual in {residual for *_, residual in fibres}}
    for residual, steel in steels.items():
        ops.uniaxialMaterial("ElasticPP", steel, modulus, fy / modulus, -fy / modulus, -residual / modulus)
    ops.section("Fiber", tag := next(tags), *(("-GJ", section["GJ"]) if "GJ" in section else ()))
    for y, z, area, residual in fibres:
        ops.fiber(y, z, area, steels[residual])
    if hardens:
        _hardening_fibres(fibres, _elastic_material(HARDENING * modulus, tags))
    if "GAs" not in section:
        return tag
    along_y, along_z = (_elastic_material(rigidity, tags) for rigidity in section["GAs"])
    ops.section("Aggregator", with_shear := next(tags), along_y, "Vy", along_z, "Vz", "-section", tag)
    return with_shear


def _hardening_fibres(fibres: list[list[float]], material: int) -> None:
    """Four that never yield, with the section's area and radii of gyration."""
    area = sum(fibre[2] for fibre in fibres)
    y, z = (math.sqrt(sum(fibre[2] * fibre[axis] ** 2 for fibre in fibres) / area) for axis in (0, 1))
    for corner in itertools.product((y, -y), (z, -z)):
        ops.fiber(*corner, area / 4, material)


def _elastic_material(stiffness: float, tags: Iterator[int]) -> int:
    ops.uniaxialMaterial("Elastic", tag := next(tags), stiffness)
    return tag
