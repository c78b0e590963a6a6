"""What a seismic run takes for granted. Importing this loads no solver."""

from collections.abc import Iterator

from engine.analysis.assumptions import SELF_WEIGHT, left_out, stated_bracing
from engine.assessment.caveats.sections import section_assumptions
from engine.assessment.questions.seismic.options import Seismic
from engine.frames.frame import Frame
from engine.wording import listed


def seismic_assumptions(frame: Frame, asked: Seismic) -> Iterator[str]:
    rules = asked.rules
    yield (
        "Columns and braces buckle about their weaker axis; beams are taken as braced out of the plane, and no member "
        f"buckles by twisting. {stated_bracing(frame)}"
    )
    yield SELF_WEIGHT
    yield (
        f"The push holds {rules.gravity}, the seismic weight is {rules.mass}, and gravity strength is checked under "
        f"{listed(rules.strength_combinations)}."
        + left_out(frame, [rules.gravity, rules.mass, *rules.strength_combinations])
    )
    if asked.method != "none":
        yield "Each probability is given that level's earthquake: it is for no period, and is not a yearly rate."
    if asked.design != "given":
        yield from section_assumptions(frame, asked.pool)
