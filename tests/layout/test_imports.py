import json
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

RELEASED = Path(__file__).with_name("names-0.1.0.txt")
# These start the command, the server or OpenSeesPy as they are imported, so they are only looked for.
PROGRAMS = ("__main__", "wsgi", "program")
# Internal pieces with no counterpart, since options, questions and the path follower each have one home.
GONE = re.compile(
    r"frelweb\.cli\.options:\w+Option|frelweb\.cli\.working:(statistics|given_or_designed)|studies\.views\.answers .*"
    r"|studies\.forms\.question:(Question|QUESTIONS)|studies\.forms\.study:CombinationField"
    r"|studies\.forms\.seismic:(seismic_initial|SeismicForm|read_seismic)"
    r"|engine\.analysis\.(hinges\.kernels\.(corrector|trace)|native\.kernels\.(newton|path)) .*"
)
FIND_MISSING = f"""
import importlib, importlib.util, json, sys, django
django.setup()
missing = []
for module, *names in (line.split() for line in open(sys.argv[1]) if line[0] != "#"):
    try:
        if module.endswith({PROGRAMS}):
            missing += [module] * (importlib.util.find_spec(module) is None)
        else:
            found = importlib.import_module(module)
            missing += [f"{{module}}:{{name}}" for name in names if not hasattr(found, name)]
    except ImportError as error:
        missing.append(f"{{module}} ({{error}})")
print(json.dumps(missing))
"""


def test_no_module_imports_itself_by_way_of_others():
    """Imports inside functions, and those for type checking, count too."""
    graph = grimp.build_graph("engine", "studies", "frelweb", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules


def test_every_name_of_the_first_release_is_found_where_it_was():
    done = subprocess.run([sys.executable, "-c", FIND_MISSING, RELEASED], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    missing = [name for name in json.loads(done.stdout) if not GONE.fullmatch(name)]
    assert missing == [], "list each under its old path in its package's moved.toml"


def test_an_old_path_gives_the_very_same_class():
    from engine.assessment.random_frame import RandomFrame

    from engine.assessment.findings import SweepFindings
    from engine.assessment.questions.sweep import findings
    from engine.assessment.statistics import StatisticalModel, model, random_frame

    assert SweepFindings is findings.SweepFindings
    assert RandomFrame is random_frame.RandomFrame
    assert StatisticalModel is model.StatisticalModel


def test_a_name_that_never_was_is_still_an_import_error():
    with pytest.raises(ImportError, match="Nothing"):
        from engine.assessment.findings import Nothing  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        import engine.assessment.calibration.nothing  # noqa: F401
