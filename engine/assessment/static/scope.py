"""What a question does with a frame and its loads. The checks, assumptions and warnings follow from it."""

from typing import NamedTuple

from engine.design.options import DesignOptions


class Scope(NamedTuple):
    chooses_sections: bool
    rules: DesignOptions | None
    """Those whose load combinations decide the answer."""
    checks_factored_loads: bool = True
    """False where the loads are scaled or chosen, so that the factored ones mean nothing."""
    traced: str | None = None
    """The one combination that is sampled, in place of the random combinations that give β."""
    has_random_loads: bool = True
    swept: str | None = None
    """The random quantity whose statistics are varied."""
    remark: str = ""
    """What else is assumed of the load combinations."""
