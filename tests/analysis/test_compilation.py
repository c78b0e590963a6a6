import os
import subprocess
import sys

import grimp
import pytest

from engine import kernel_cache


def python(program, **variables):
    done = subprocess.run([sys.executable, "-c", program], env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_a_second_process_loads_the_kernels_and_compiles_nothing():
    program = (
        "from engine.design.warm_up import warm_up; warm_up('paper');"
        "from engine.analysis.fibres.kernels.analyses import analyse;"
        "print(sum(analyse.stats.cache_hits.values()), sum(analyse.stats.cache_misses.values()))"
    )
    assert python(program) == "1 0"


def test_the_cache_finds_another_place_when_its_folder_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    program = "from engine.kernel_cache import cache_folder; print(cache_folder('fibres'))"
    variables = {"FREL_CACHE": str(tmp_path / "file" / "cache"), "TMPDIR": str(tmp_path)}
    folder = python(program, **variables)
    assert folder.startswith(str(tmp_path / "frel-"))
    assert python(program, **variables) == folder


def test_neither_the_help_nor_the_site_loads_the_kernels():
    program = (
        "import sys, django, frelweb.cli; django.setup(); import frelweb.urls, frelweb.wsgi;"
        "print(sorted({'numba', 'pymoo', 'openseespy'} & set(sys.modules)))"
    )
    assert python(program, DJANGO_SETTINGS_MODULE="tests.site.settings") == "[]"


@pytest.mark.parametrize("kernels", kernel_cache._SOURCES)
def test_a_sets_cache_is_named_after_every_file_that_its_kernels_import(kernels):
    """Or else an edit to such a file would leave the old compiled code in use."""
    root, patterns = kernel_cache._ENGINE, (*kernel_cache._SHARED, *kernel_cache._SOURCES[kernels])
    files = {path for pattern in patterns for path in root.glob(pattern)}
    named = {".".join(path.relative_to(root.parent).with_suffix("").parts).removesuffix(".__init__") for path in files}
    graph = grimp.build_graph("engine", cache_dir=None)
    compiled = (module for module in named if ".kernels" in module or ".path." in module)
    imported = {each for module in compiled for each in graph.find_modules_directly_imported_by(module)}
    assert imported - named == {"engine.values"}
