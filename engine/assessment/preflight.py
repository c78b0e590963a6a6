"""Refusing a run that cannot work, before it is queued. Importing this loads no solver."""

from engine.analysis.opensees.child import require_opensees
from engine.analysis.solver import check_fidelity
from engine.analysis.stability import stable_structure
from engine.analysis.structure import Structure
from engine.assessment.inquiries import ALL_LOADS, Calibration, Lightest, Seismic, Stochastic, Sweep
from engine.assessment.options import APPROXIMATIONS, RunSpec
from engine.assessment.questions.calibration.loads import with_live_to_dead
from engine.assessment.questions.seismic.spec import seismic_spec
from engine.design.cases import design_cases
from engine.design.options import DesignOptions
from engine.design.pool import group_pools
from engine.errors import InputError
from engine.frames.physical import count_sizing_groups
from engine.seismic.preflight import check_run as check_seismic_run

MAX_GROUPS = 400


def check_run(spec: RunSpec) -> None:
    """Raise an `InputError` that names the cause."""
    frame, design = spec.frame, spec.design
    if design is None and spec.reliability is None:
        raise InputError("the run asks for neither a design nor a reliability index")
    if isinstance(spec.inquiry, Seismic) and spec.reliability is not None:
        check_seismic_run(seismic_spec(spec))
        return
    if spec.solver == "opensees":
        require_opensees()
    structure = stable_structure(frame)
    check_fidelity(structure, spec.fidelity)
    if design is None:
        frame.weight_kg()
        design_cases(structure, [ALL_LOADS], "given")
    if design is not None or isinstance(spec.inquiry, Calibration | Lightest):
        _check_design(structure, spec.design_rules)
    if spec.inquiry is not None:
        _check_inquiry(structure, spec)


def _check_design(structure: Structure, design: DesignOptions) -> None:
    frame = structure.frame
    if (groups := count_sizing_groups(frame)) > MAX_GROUPS:
        raise InputError(f"the frame has {groups} groups to size; the limit is {MAX_GROUPS}")
    group_pools(frame, design.pool)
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
            raise InputError(f"{error}, {advice}") from None


def _check_inquiry(structure: Structure, spec: RunSpec) -> None:
    inquiry, options = spec.inquiry, spec.reliability
    if options is None:
        raise InputError("this question needs a statistical model")
    if isinstance(inquiry, Calibration):
        for ratio in inquiry.live_to_dead:
            with_live_to_dead(spec.frame, ratio)
    elif isinstance(inquiry, Sweep):
        for value in inquiry.values:
            inquiry.model_at(options.model, value)
    elif isinstance(inquiry, Stochastic):
        design_cases(structure, [inquiry.combination], "given")
    elif options.method in APPROXIMATIONS:
        raise InputError("the lightest design is confirmed by sampling, so choose a sampling method for it")
