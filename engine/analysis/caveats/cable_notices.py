"""The warning for a result that counts on beams hanging as cables."""

from collections.abc import Sequence

from engine.analysis.caveats.cables import Cable
from engine.analysis.results import Notice
from engine.frames.frame import Frame
from engine.frames.slips.kinds import length_text
from engine.wording import figure, listed

CABLE_ACTION = "cable action"
# Of a beam's load. A collapse factor has no limit to meet, so a little cable action changes no decision.
_NOTABLE_SHARE = 0.05
_MOST_NAMED = 5


def collapse_cable_notices(frame: Frame, cables: Sequence[Cable], subject: str, state: str) -> list[Notice]:
    if not (found := [each for each in cables if each.share > _NOTABLE_SHARE]):
        return []
    remedy = "count only on the load in bending, or use a stronger beam"
    return [cable_notice(frame, found, f"{subject} counts on cable action.", state, remedy)]


def cable_notice(frame: Frame, cables: Sequence[Cable], verdict: str, state: str, remedy: str) -> Notice:
    """With the figures of the first. `state` says when, such as 'Under 1.4D'."""
    (worst, *others), units = cables, frame.units

    def tie(cable: Cable) -> str:
        return f"{figure(cable.tension / units.kips)} {units.force}"

    percent = round(100 * worst.share)
    sentences = [
        verdict,
        f"{state}, bending alone would carry {100 - percent}% of the load on {_name(worst)} "
        f"({frame.members[worst.pieces[0]].section}). The other {percent}% hangs on a tie force of {tie(worst)}, "
        f"at a sag of {length_text(frame, worst.sag)}.",
    ]
    if others:
        also = listed([f"{_name(each)} ({each.share:.0%}, {tie(each)})" for each in others], _MOST_NAMED)
        sentences.append(f"The same holds for {also}.")
    sentences.append(f"Unless the connections are designed for that force and that sag, {remedy}.")
    return Notice(code="cable-action", message=" ".join(sentences))


def _name(cable: Cable) -> str:
    first, last = cable.pieces[0], cable.pieces[-1]
    return f"'{first}'" if first == last else f"'{first}' to '{last}'"
