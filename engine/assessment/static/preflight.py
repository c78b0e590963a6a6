"""Refusing a frame, or design rules, that cannot work. Importing this loads no solver."""

from engine.analysis.choice import check_fidelity
from engine.analysis.opensees.child import require_opensees
from engine.analysis.stability import stable_structure
from engine.analysis.structure import Structure
from engine.assessment.options import RunSpec
from engine.assessment.static.scope import Scope
from engine.assessment.statistics.loads import check_load_statistics
from engine.design.cases import design_cases
from engine.design.options import DesignOptions
from engine.design.pool import group_pools
from engine.errors import InputError
from engine.frames.loads import ALL_LOADS
from engine.frames.physical import count_sizing_groups
from engine.problems import blaming

MAX_GROUPS = 400


def check_frame_and_rules(spec: RunSpec, scope: Scope) -> None:
    if spec.solver == "opensees":
        with blaming("solver"):
            require_opensees()
    structure = stable_structure(spec.frame)
    with blaming("fidelity"):
        check_fidelity(structure, spec.fidelity)
    if spec.design is None:
        spec.frame.weight_kg()
        design_cases(structure, [ALL_LOADS], "given")
    if scope.chooses_sections or scope.rules:
        _check_design(structure, spec.design_rules)
    if spec.reliability and scope.has_random_loads:
        with blaming("model"):
            check_load_statistics(spec.frame.loads, spec.reliability.model)
    if scope.traced:
        with blaming("combination"):
            design_cases(structure, [scope.traced], "given")


def _check_design(structure: Structure, design: DesignOptions) -> None:
    frame = structure.frame
    if (groups := count_sizing_groups(frame)) > MAX_GROUPS:
        raise InputError(f"the frame has {groups} groups to size; the limit is {MAX_GROUPS}")
    group_pools(frame, design.pool)
    with blaming("combinations"):
        design_cases(structure, design.combinations, "given")
    for name, limit, combination in (
        ("drift", design.drift_limit, design.drift_combination),
        ("deflection", design.deflection_limit, design.deflection_combination),
    ):
        try:
            if limit is not None:
                design_cases(structure, [combination], "given")
        except InputError as error:
            advice = f"so the {name} limit has nothing to check; clear it, or give it another combination"
            with blaming(f"{name}_limit"):
                raise InputError(f"{error}, {advice}") from None
