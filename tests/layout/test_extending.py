"""Follows "Adding things" of docs/development.md in a copy of the project, and uses what was added."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT, TOYS = Path(__file__).parents[2], Path(__file__).with_name("toys")
# File -> (the text to find, what goes before it). One place for each toy.
REGISTRATIONS = {
    "engine/design/options.py": (
        "    pool: Pool = None\n",
        '    camber: Annotated[float, Field(ge=0, le=5), Label("Camber", "In per cent of the span.")] = 0.0\n',
    ),
    "engine/assessment/registry.py": ('"seismic")', '"reserve", '),
    "engine/frames/load_types.py": (
        '    "W": LoadTypeRow(',
        '    "S": LoadTypeRow("snow", Multiplier("snow_max"), None),\n',
    ),
}


def test_a_toy_option_question_and_load_type_are_each_registered_once_and_found_everywhere(tmp_path):
    for folder in ("engine", "studies", "frelweb", "templates", "static", "tests"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("manage.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(TOYS, tmp_path, dirs_exist_ok=True)
    for name, (place, added) in REGISTRATIONS.items():
        source = (tmp_path / name).read_text(encoding="utf-8")
        assert source.count(place) == 1
        (tmp_path / name).write_text(source.replace(place, added + place), encoding="utf-8")
    variables = {"PYTHONPATH": str(tmp_path), "DJANGO_SETTINGS_MODULE": "tests.site.settings"}
    own = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST_", "FREL_TEST_"))}
    for command in ("manage.py makemigrations --no-input", "-m pytest -q --tb=short tests/site/using_toys.py"):
        done = subprocess.run(
            [sys.executable, *command.split()], cwd=tmp_path, env=own | variables, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
