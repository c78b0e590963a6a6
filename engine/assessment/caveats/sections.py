"""What a design assumes of the sections that it is given. Importing this loads no solver."""

from collections.abc import Iterator

from engine.design.pool import shapes_left_out
from engine.frames.frame import Frame
from engine.frames.shapes import AnySection


def section_assumptions(frame: Frame, pool: tuple[AnySection, ...] | None) -> Iterator[str]:
    sized = [name for names in frame.groups.values() for name in names]
    if given := sum(frame.members[name].section is not None for name in sized):
        which = "" if given == len(sized) else f" for {given} of its {len(sized)} members"
        yield f"The design replaces the sections that the frame gives{which}."
    if unused := shapes_left_out(pool or (), frame):
        yield unused
