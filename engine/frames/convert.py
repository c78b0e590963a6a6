"""The same frame in other units."""

from typing import Any

from engine.frames.frame import Frame
from engine.frames.loads import MEMBER_COMPONENTS, NODE_COMPONENTS
from engine.frames.shapes import SHAPE_POWERS
from engine.frames.units import Units

US = Units(length="in", force="kip")
"""Inches and kips, and so ksi."""
SI = Units(length="m", force="kN", stress="MPa", section="mm")
"""Metres and kilonewtons, with stresses in MPa and sections in mm."""


def tidy(number: float) -> float:
    """Without the noise of binary arithmetic in its last digits: 6.096, not 6.095999999999999."""
    return float(f"{number:.14g}")


def convert_units(frame: Frame, units: Units) -> Frame:
    """The same frame in other units.

    Args:
        frame: Its coordinates, unbraced lengths, steel, own sections and loads are converted, to 14 figures.
        units: `SI`, `US`, or another frame's `units`. `US.replace(length="ft")` makes others.
    """
    old = frame.units
    if units == old:
        return frame
    length, force, section = old.inches / units.inches, old.kips / units.kips, old.section_inches / units.section_inches
    on_shapes = {key: section**power for key, power in SHAPE_POWERS.items()}
    on_loads = dict.fromkeys(NODE_COMPONENTS, force) | dict.fromkeys(MEMBER_COMPONENTS, force / length)
    on_loads["mz"] = force * length
    return frame.replace(
        units=units,
        material=_scaled(frame.material, dict.fromkeys(("E", "Fy"), old.ksi / units.ksi)),
        sections={name: _scaled(shape, on_shapes) for name, shape in frame.sections.items()},
        nodes={name: [tidy(x * length) for x in point] for name, point in frame.nodes.items()},
        unbraced=frame.unbraced and tidy(frame.unbraced * length),
        members={name: _scaled(member, {"unbraced": length}) for name, member in frame.members.items()},
        loads={kind: [_scaled(load, on_loads) for load in loads] for kind, loads in frame.loads.items()},
    )


def _scaled(fields: Any, factors: dict[str, float]) -> dict[str, Any]:
    return {key: tidy(value * factors[key]) if value and key in factors else value for key, value in fields}
