"""Compiles the kernels before the tests, so that no two test processes do it and no test waits for it."""

import subprocess
import sys

PROGRAMS = (
    "from engine.design.warm_up import warm_up; warm_up('paper')",
    "from engine.analysis.analyze import analyze; from engine.frames import library_frame as frame;"
    "analyze(frame('frame-01'), fidelity='hinge')",
    "import sys; from frelweb.cli import main; sys.stdout = None;"
    "sys.argv[1:] = 'seismic braced-05 --method none --json'.split(); main()",
)

if __name__ == "__main__":
    children = [subprocess.Popen([sys.executable, "-c", program]) for program in PROGRAMS]
    sys.exit(max(abs(child.wait()) for child in children))
