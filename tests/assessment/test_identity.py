import shutil
from pathlib import Path

import pytest

import engine
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import advance, run
from engine.assessment.statistics.presets import preset
from engine.frames import library_frame
from engine.identity import digest_of


def test_the_digest_follows_source_and_data_but_not_place_line_ends_or_litter(tmp_path):
    # Other tests write bytecode meanwhile, through files that come and go.
    bytecode = shutil.ignore_patterns("__pycache__")
    copy = Path(shutil.copytree(Path(engine.__file__).parent, tmp_path / ".venv" / "engine", ignore=bytecode))
    digests = [digest_of(copy)]
    (copy / "work.py").write_bytes((copy / "work.py").read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    for litter in ("._work.py", "work.py~", "work.pyc"):
        (copy / litter).write_text("litter")
    copy = copy.rename(tmp_path / "engine")
    assert digest_of(copy) == digests[0]
    for name in ("work.py", "frames/data/w-shapes.csv", "seismic/data/hazard.json"):
        (copy / name).write_bytes((copy / name).read_bytes() + b" ")
        digests.append(digest_of(copy))
    assert len(set(digests)) == 4


def test_a_checkpoint_of_other_code_is_dropped_with_a_warning():
    sampling = ReliabilityOptions(model=preset(), samples=200, directions="given")
    spec = RunSpec(frame=library_frame("frame-01"), design=None, reliability=sampling, fidelity="paper")
    # Going on from another frame's design points would show in β.
    foreign = advance(spec.replace(frame=library_frame("frame-03")), seconds=0).checkpoint | {"engine": "other"}
    with pytest.warns(UserWarning, match="starts again"):
        assert advance(spec, foreign, seconds=1e9).result == run(spec)
