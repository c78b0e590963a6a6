"""The warnings for members that weak-axis or lateral-torsional buckling would govern."""

from collections.abc import Sequence

from engine.analysis.caveats.demands import Demands
from engine.analysis.caveats.sideways import Buckling, Criterion, SidewaysCheck
from engine.analysis.results import Notice
from engine.frames.slips.kinds import length_text
from engine.wording import figure, listed

# A force below this share of its strength is not worth a figure.
_NOTABLE = 0.05


def sideways_notices(demands: Demands, criterion: Criterion, weak_axis_roles: tuple[str, ...] = ()) -> list[Notice]:
    """At most one for each way of buckling, with the figures of its worst member."""
    check = SidewaysCheck(demands, criterion, weak_axis_roles)
    found = check.findings()
    kinds = (
        ("weak-axis-buckling", "Weak-axis buckling", [each for each in found if each.is_weak_axis]),
        ("lateral-torsional-buckling", "Lateral-torsional buckling", [each for each in found if not each.is_weak_axis]),
    )
    return [Notice(code=code, message=_message(check, name, some)) for code, name, some in kinds if some]


def _message(check: SidewaysCheck, mode: str, found: Sequence[Buckling]) -> str:
    (worst, *others), frame = found, check.frame
    state, enough = check.demands.states[worst.state].words, check.sufficient_length(worst)
    section = frame.members[worst.pieces[0]].section
    member = f"{_name(worst)} ({section}, unbraced over {length_text(frame, worst.length)})"
    if check.criterion.is_elastic:
        verdict = f"{worst.ratio:.2f} of its own elastic critical load"
    else:
        strength = "design strength" if check.criterion.is_design_strength else "strength"
        code = check.criterion.code.NAME
        verdict = f"{worst.ratio:.2f} of its {strength} by {code}, against {worst.held_ratio:.2f} if held"
    sentences = [
        f"{mode} would govern, and the result leaves it out.",
        f"{state[0].upper()}{state[1:]}, {member} is at {verdict}: it carries {_forces(check, worst)}.",
    ]
    if enough:
        sentences.append(f"Restraints {length_text(frame, enough)} apart would prevent that.")
    if others:
        sentences.append(f"It also governs {listed([f'{_name(each)} ({each.ratio:.2f})' for each in others])}.")
    sentences.append(
        "If restraints are there, give their spacing as `unbraced` (0 is held all along); "
        "if not, add them or use wider sections."
    )
    return " ".join(sentences)


def _name(found: Buckling) -> str:
    first, last = found.pieces[0], found.pieces[-1]
    return f"'{first}'" if first == last else f"'{first}' to '{last}'"


def _forces(check: SidewaysCheck, found: Buckling) -> str:
    units, criterion, parts = check.frame.units, check.criterion, []

    def against(force: float, strength: float, symbol: str, scale: float, unit: str) -> str:
        factored = f"φ{symbol}n = {figure(criterion.code.RESISTANCE_FACTOR * strength / scale)}"
        if criterion.is_elastic:
            limit = f"{symbol}cr = {figure(strength / scale)}"
        elif criterion.is_design_strength:
            limit = factored
        else:
            limit = f"{symbol}n = {figure(strength / scale)} and {factored}"
        return f"{figure(force / scale)} {unit} with {limit}"

    if found.is_weak_axis or found.compression > _NOTABLE * found.compression_strength:
        parts.append(
            f"a compression of {against(found.compression, found.compression_strength, 'P', units.kips, units.force)}"
        )
    if not found.is_weak_axis or found.moment > _NOTABLE * found.moment_strength:
        scale, unit = units.kips * units.inches, f"{units.force}·{units.length}"
        parts.append(
            f"a moment of {against(found.moment, found.moment_strength, 'M', scale, unit)} (Cb = {found.cb:.2f})"
        )
    return ", and ".join(parts)
