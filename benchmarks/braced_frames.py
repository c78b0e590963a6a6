"""Write the stand-ins for the braced frames of Mohammadhosseini and Gholizadeh: python -m benchmarks.braced_frames

The paper gives only their storeys. Each is sized here, with its middle bay braced, for frel's default hazard.
"""

import sys

from benchmarks.stand_ins import LIBRARY
from engine.frames import write_frame
from engine.frames.convert import SI
from engine.frames.generator import RegularFrame, generate
from engine.seismic.catalogue import default_hazard
from engine.seismic.options import SeismicSpec
from engine.seismic.run import assess_performance
from engine.work import finish


def plan(storeys: int) -> RegularFrame:
    return RegularFrame(
        name=f"Braced frame, {storeys} storeys",
        units=SI,
        storeys=storeys,
        storey_height=3.2,
        bay_widths=(6.0,) * 3,
        bases="pinned",
        beams="pinned",
        beam_unbraced=0.0,
        bracing="X",
        braced_bays=(2,),
        floor_dead=30.0,
        floor_live=10.0,
        roof_dead=26.0,
        roof_live=7.0,
        group_every=1 if storeys == 5 else 2 if storeys == 10 else 3,
    )


if __name__ == "__main__":
    for storeys in map(int, sys.argv[1:] or (5, 10, 15)):
        spec = SeismicSpec(frame=generate(plan(storeys)), hazard=default_hazard(), design="fixed", method="none")
        result = finish(assess_performance(spec))
        assert result.feasible, result.blocked_by
        frame = result.frame.replace(
            description="Three bays with pinned beams, the middle one X-braced",
            provenance="stand-in",
            source="A stand-in: the frames of Mohammadhosseini and Gholizadeh are not available. frel sized this one "
            "for its default hazard, so its results say nothing about agreement with that paper.",
        )
        write_frame(frame, LIBRARY / f"braced-{storeys:02}.json")
        drifts = ", ".join(f"{level.drift:.3%} ({level.other_drift})" for level in result.levels.values())
        print(f"braced-{storeys:02}: {result.weight_kg:,.0f} kg, T = {result.modes[0].period:.3f} s, drifts {drifts}")
