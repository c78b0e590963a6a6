"""Refusing a run that cannot work, before it is queued. Importing this loads no solver."""

from engine.analysis.opensees.child import require_opensees
from engine.analysis.stability import stable_structure
from engine.assessment.options import RunSpec
from engine.design.cases import design_cases
from engine.design.pool import group_pools
from engine.errors import InputError

MAX_GROUPS = 400


def check_run(spec: RunSpec) -> None:
    """Raise an `InputError` that names the cause."""
    frame, design = spec.frame, spec.design
    if design is None and spec.reliability is None:
        raise InputError("the run asks for neither a design nor a reliability index")
    if spec.solver == "opensees":
        require_opensees()
    structure = stable_structure(frame)
    if design is None:
        frame.weight_kg()
        design_cases(structure, ["1.0D+1.0L+1.0Lr+1.0W"], "given")
        return
    if len(frame.groups) > MAX_GROUPS:
        raise InputError(f"the frame has {len(frame.groups)} groups to size; the limit is {MAX_GROUPS}")
    group_pools(frame, design.pool)
    design_cases(structure, design.combinations, "given")
    if design.drift_limit is not None:
        design_cases(structure, [design.drift_combination], "given")
    if design.deflection_limit is not None:
        design_cases(structure, [design.deflection_combination], "given")
