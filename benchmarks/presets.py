"""Every library frame but the tower under every preset of the site: python -m benchmarks.presets [--whole] [FRAME ...]

Each study goes through the site's form, its workers' code and its pages. A refusal that names its cause passes, and so
does "no feasible design"; a traceback or a failed run does not, and makes this exit with 1.

A preset has up to twelve runs a frame, which take hours in all. So without --whole, frames take the loadings in turn,
and those of over ten members take the methods in turn too, with a short pool. β takes the fewest samples, which often
leaves it unconverged.
"""

import argparse
import os
import sys
import time
import traceback
from collections import Counter
from itertools import product
from typing import Any

import django

from benchmarks.tables import hardware, print_head, print_row
from engine import __version__
from engine.assessment.options import MIN_SAMPLES
from engine.frames.sections import w_shapes

LEFT_OUT = "tower-22"
MOST_MEMBERS_FOR_EVERY_METHOD = 10
SHORT_POOL = ("W14X82", "W24X162", "W14X730")
FAULTS = ("traceback", "failed")


class Site:
    """An empty site with one team, whose owner is logged in. Django must be set up first."""

    def __init__(self) -> None:
        from django.contrib.auth.models import User
        from django.core.management import call_command
        from django.db.models.functions import Now
        from django.test import Client
        from django.test.utils import setup_test_environment

        from studies.accounts.teams import create_team
        from studies.models import Cluster
        from studies.store.library import load_library
        from studies.store.sections import create_section_table

        setup_test_environment()
        call_command("migrate", verbosity=0)
        load_library()
        owner = User.objects.create(username="owner")
        self.pool = create_section_table("Short", [w_shapes()[name] for name in SHORT_POOL], create_team("Lab", owner))
        self.cluster = Cluster.objects.create(host="bench", pid=0, workers=1, version=__version__, heartbeat_at=Now())
        self.client = Client()
        self.client.force_login(owner)

    def outcomes(self, values: dict[str, Any]) -> list[tuple[str, str]]:
        """Submits the study form with these values. Gives each run's verdict, or else what went wrong and why."""
        from studies.jobs.tasks import work_one_slice
        from studies.models import Frame, Study
        from tests.site.pages.reading import shown_values

        form = shown_values(self.client.get("/studies/new/").context["form"])
        response = self.client.post("/studies/new/", form | values)
        if response.status_code == 200:
            why = " ".join(message for messages in response.context["form"].errors.values() for message in messages)
            # An error that is not about the frame means that the preset, or this benchmark, is at fault.
            return [("refused" if Frame.objects.get(pk=values["frames"][0]).name in why else "failed", why)]
        while work_one_slice(self.cluster.pk):
            pass
        runs = list(Study.objects.latest("created_at").runs.all())
        for url in (response.url, f"{response.url}export.xlsx", *(f"/runs/{run.pk}/" for run in runs)):
            assert self.client.get(url).status_code == 200, url
        return [(run.verdict or run.status, run.error and f"{run.method}: {run.error}") for run in runs]

    def least_effort(self, values: dict[str, Any], members: int, turn: int) -> dict[str, Any]:
        cells = list(product(values["methods"], values["loadings"]))
        method, loading = cells[turn % len(cells)]
        shortened = {"methods": [method], "pool": self.pool.pk} if members > MOST_MEMBERS_FOR_EVERY_METHOD else {}
        return values | {"samples": MIN_SAMPLES, "loadings": [loading]} | shortened


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("frames", nargs="*", metavar="FRAME")
    parser.add_argument("--whole", action="store_true", help="every run of each preset, just as the site sets it")
    asked = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.site.settings"
    django.setup()
    from studies.forms.presets import DEFAULTS, PRESETS
    from studies.models import Frame

    site, started, total = Site(), time.monotonic(), Counter[str]()
    frames = list(Frame.objects.exclude(library_name=LEFT_OUT).order_by("member_count", "library_name"))
    if unknown := set(asked.frames) - {frame.library_name for frame in frames}:
        parser.error(f"these are not among the frames: {', '.join(sorted(unknown))}")
    print_head(f"Presets, on {hardware()}", "frame", "preset", "runs", "seconds", "why")
    for (turn, frame), preset in product(enumerate(frames), PRESETS):
        if asked.frames and frame.library_name not in asked.frames:
            continue
        values, began = DEFAULTS | preset.values | {"name": preset.title, "frames": [frame.pk]}, time.monotonic()
        try:
            outcomes = site.outcomes(values if asked.whole else site.least_effort(values, frame.member_count, turn))
        except Exception as error:
            traceback.print_exc()
            outcomes = [("traceback", repr(error))]
        total += (counts := Counter(outcome for outcome, _ in outcomes))
        reasons = " ".join(why for _, why in outcomes if why)
        print_row(frame.library_name, preset.title, _counted(counts), f"{time.monotonic() - began:.0f}", reasons)
    print(f"\n{_counted(total)}, in {(time.monotonic() - started) / 60:.0f} minutes.")
    return int(any(total[fault] for fault in FAULTS))


def _counted(counts: Counter[str]) -> str:
    return ", ".join(f"{number} {outcome}" for outcome, number in counts.items())


if __name__ == "__main__":
    sys.exit(main())
