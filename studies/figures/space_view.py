"""A space frame, to be turned in the browser."""

import numpy as np

from engine.frames.frame import Frame
from studies.figures.chart import Chart, hover, label
from studies.figures.palette import series_colour
from studies.figures.paths import bare_layout, coordinates, lines, member_ends


def space_view(frame: Frame) -> Chart:
    (ends, _), roles = member_ends(frame), np.array([member.role for member in frame.members.values()])
    traces = [
        lines(ends[roles == role], role.capitalize(), series_colour(index), 2)
        for index, role in enumerate(dict.fromkeys(roles.tolist()))
    ]
    notes = [label(f"{name} {member.section or ''}") for name, member in frame.members.items()]
    unseen = {"mode": "markers", "marker": {"opacity": 0}, "showlegend": False}
    traces.append(coordinates(ends.mean(axis=1)[None]) | unseen | hover(notes))
    title = "In three dimensions" + " (stand-in)" * frame.is_stand_in
    return Chart("space", title, "Point at a member's middle for its name and section.", traces, bare_layout(ends))
