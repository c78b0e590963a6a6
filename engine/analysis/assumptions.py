"""What a result takes for granted about the frame and its loads, in plain sentences. Importing this loads no solver."""

from collections.abc import Iterable

from engine.frames.frame import Frame
from engine.frames.loads import Combination
from engine.frames.spins import spin_restraints
from engine.wording import listed

SELF_WEIGHT = "Self-weight is not added: it counts only as far as the dead load D includes it."


def analysis_assumptions(frame: Frame, combination: str, *, buckling_limits: bool) -> tuple[str, ...]:
    """`buckling_limits` is whether the analysis caps moments by flange and lateral-torsional buckling."""
    factors = Combination.from_text(combination)
    lines = [bracing(frame, buckling_limits=buckling_limits), SELF_WEIGHT]
    lines.append(f"Only {factors} is analysed.{left_out(frame, [combination])}")
    if "W" in frame.loads and (wind := factors.on("W")):
        lines.append(f"The wind is the frame's W times {wind:g}, whatever its return period, in one direction.")
    return tuple(lines)


def bracing(frame: Frame, *, buckling_limits: bool = False) -> str:
    if frame.is_planar and buckling_limits:
        taken = "Lateral-torsional buckling caps the inelastic moments, but no member buckles out of the plane."
    elif frame.is_planar:
        taken = "Every member is taken as braced out of the plane all along, so none buckles sideways or twists."
    elif buckling_limits:
        taken = "Beams are taken as braced sideways, and lateral-torsional buckling caps the inelastic moments."
    else:
        taken = "Beams are taken as braced sideways, and no member buckles by twisting."
    if spins := spin_restraints(frame):
        taken += f" Members that could spin about their own axes are held against it at {listed(list(spins), 4)}."
    return f"{taken} {stated_bracing(frame)}"


def stated_bracing(frame: Frame) -> str:
    """What the frame itself says, which decides the members that are checked apart."""
    lengths = {frame.unbraced_length(name) for names in frame.groups.values() for name in names}
    if lengths <= {0}:
        return "The frame says that its members are held (unbraced = 0)."
    if lengths == {None}:
        return "The frame gives no unbraced length, so a separate check holds each member at its ends only."
    ends = ", and holds the other members at their ends only" * (None in lengths)
    return f"A separate check uses the frame's unbraced lengths{ends}."


def left_out(frame: Frame, combinations: Iterable[str]) -> str:
    """A sentence to append, if the frame has a load type that none of the combinations has."""
    factors = [Combination.from_text(text) for text in combinations]
    unused = [kind for kind in frame.loads if not any(each.on(kind) for each in factors)]
    return f" The frame's {listed(unused)} {'are' if unused[1:] else 'is'} left out." if unused else ""
