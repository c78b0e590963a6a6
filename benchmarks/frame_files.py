"""Time and memory to read a frame, up to the limits on members and loads: both should grow in step with its size."""

import time
import tracemalloc

from engine.frames import Frame
from engine.frames.files import frame_json, frame_workbook, parse_frame
from engine.frames.generator import RegularFrame, generate


def loaded_frame(storeys: int) -> Frame:
    """25 members and 250 loads a storey."""
    frame = generate(RegularFrame(storeys=storeys, storey_height=144, bay_widths=(240,) * 12, column_section="W14X68"))
    return frame.replace(loads={"D": [{"member": name, "wy": -0.01} for name in frame.members] * 10})


def main() -> None:
    print("members   loads  format  file MB  seconds  peak MB")
    for storeys in (20, 200):
        frame = loaded_frame(storeys)
        for name, content in (("json", frame_json(frame).encode()), ("xlsx", frame_workbook(frame))):
            start = time.process_time()
            assert parse_frame(content, name) == frame
            seconds = time.process_time() - start
            tracemalloc.start()
            parse_frame(content, name)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            counts = f"{len(frame.members):7} {len(frame.loads['D']):7}"
            print(f"{counts} {name:>7} {len(content) / 1e6:8.2f} {seconds:8.2f} {peak / 1e6:8.0f}")


if __name__ == "__main__":
    main()
