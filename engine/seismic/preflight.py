"""Refusing a seismic run that cannot work, before it is queued. Importing this loads no solver."""

from engine.analysis.opensees.child import require_opensees
from engine.design.pool import group_pools
from engine.errors import InputError
from engine.frames.physical import count_sizing_groups
from engine.seismic.kernels.arrays import DESIGN_CODE
from engine.seismic.model import BracedModel
from engine.seismic.options import SeismicSpec

MAX_GROUPS = 400


def check_run(spec: SeismicSpec) -> None:
    """Raise an `InputError` that names the cause."""
    if spec.solver == "opensees":
        require_opensees()
    model = BracedModel.of(spec.frame, spec.rules)
    if spec.design == "given":
        model.sections()
        return
    if (groups := count_sizing_groups(spec.frame)) > MAX_GROUPS:
        raise InputError(f"the frame has {groups} groups to size; the limit is {MAX_GROUPS}")
    group_pools(spec.frame, spec.pool, DESIGN_CODE)
