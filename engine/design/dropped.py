"""The warning that a combination which the default set leaves out would govern."""

from engine.analysis.options import Fidelity
from engine.analysis.results import Notice
from engine.analysis.solver import Solver
from engine.analysis.variants import nominal_variant
from engine.design.cases import design_cases
from engine.design.checks import checks_for
from engine.design.options import DesignOptions
from engine.design.space import DesignSpace
from engine.frames.loads import Combination
from engine.values import Ints
from engine.wording import listed

# A least-weight design sits on its limit, so that almost any other load passes it by a hair.
_LEAST_EXCESS = 1.01
# Without wind, the others only take live load off some members: one pattern of the many that are not checked.
_LEAST_EXCESS_OF_A_PATTERN = 1.05


def dropped_notices(
    space: DesignSpace, solver: Solver, options: DesignOptions, fidelity: Fidelity, design: Ints
) -> list[Notice]:
    """By the design's own criterion."""
    failed = {}
    for text in _candidates(solver, options, fidelity):
        alone = options.replace(combinations=[text], drift_limit=None, deflection_limit=None)
        checks = [check for check in checks_for(space, solver, alone) if check.screen(design[None])[0] > 1]
        demand, words = max((check.shortfall(design) for check in checks), default=(0.0, ""))
        if demand > _least_excess(text):
            failed[text] = demand, words
    if not failed:
        return []
    return [_notice(options, list(failed), f"This design fails its check of {max(failed.values())[1]}")]


def calibration_notices(solver: Solver, options: DesignOptions, fidelity: Fidelity) -> list[Notice]:
    """For given sections whose loads are scaled to the design limit, which a weaker combination would lower."""
    if not (candidates := _candidates(solver, options, fidelity)):
        return []
    variant, factors = nominal_variant(solver.structure), dict[str, float]()
    for case in design_cases(solver.structure, [*options.combinations, *candidates], options.directions):
        factor = float(solver.collapse(variant, case.loads).factors[0])
        factors[case.combination] = min(factor, factors.get(case.combination, factor))
    usual = min(factor for text, factor in factors.items() if text not in candidates)
    if not (weaker := [text for text in candidates if factors[text] * _least_excess(text) < usual]):
        return []
    worst = min(weaker, key=factors.__getitem__)
    finding = f"The frame collapses at {factors[worst]:.3f} times {worst}, and at {usual:.3f} under the default ones"
    return [_notice(options, weaker, finding)]


def _least_excess(combination: str) -> float:
    return _LEAST_EXCESS if Combination.from_text(combination).on("W") else _LEAST_EXCESS_OF_A_PATTERN


def _candidates(solver: Solver, options: DesignOptions, fidelity: Fidelity) -> list[str]:
    """None if the user named the combinations, since those are then a choice."""
    structure = solver.structure
    dropped = [text for text, is_tried in options.left_out(structure.frame, fidelity).items() if is_tried]
    loaded = {case.combination for case in design_cases(structure, [*options.combinations, *dropped], "given")}
    return [text for text in dropped if text in loaded]


def _notice(options: DesignOptions, governing: list[str], finding: str) -> Notice:
    message = (
        f"The default combinations leave out ASCE 7's {listed(governing)}, which would govern. {finding}. "
        f"Name the combinations, and add {'them' if governing[1:] else 'it'} to {listed(options.combinations)}."
    )
    return Notice(code="combination-left-out", message=message)
