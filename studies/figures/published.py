"""What pages and exports say about the values that Akchurin et al. published."""

from collections.abc import Iterable, Sequence

from engine.assessment.paper_settings import OTHER_STATISTICS
from engine.wording import listed
from studies.figures.results import Outcome


def why_withheld(unlike_paper: Iterable[str]) -> str:
    """Empty if no setting differs."""
    if not (settings := list(dict.fromkeys(unlike_paper))):
        return ""
    # No preset undoes an edit of the statistics.
    way = " The preset “As in the paper” gives them." * (OTHER_STATISTICS not in settings)
    return f"Published values are left out where the settings are not the paper's: {listed(settings)}.{way}"


def table_notes(runs: Sequence[Outcome]) -> tuple[str, list[str]]:
    """For a table with the published values of these runs: a warning if their settings differ, and what they cover."""
    frames = {run.frame for run in runs}
    notes = [
        "Published values are those of Akchurin et al. A summary of them is over the same frames as frel's beside it; "
        "the rows for “the paper's 22” are as printed there."
    ]
    if any(frame.stand_in for frame in frames):
        notes.append(
            "A stand-in is not the paper's frame of that number, so the values beside it say nothing about agreement."
        )
    if inferred := sorted(
        (frame for frame in frames if frame.provenance == "inferred loads"), key=lambda frame: frame.order
    ):
        names = listed([frame.title for frame in inferred])
        notes.append(f"For {names}, the split of the loads into types is not published, and was inferred.")
    settings = list(dict.fromkeys(setting for run in runs for setting in run.unlike_paper))
    some = "" if all(run.unlike_paper for run in runs) else " in some runs"
    warning = f"frel's values need not match the published ones. These settings are not the paper's{some}: "
    return (f"{warning}{listed(settings)}." if settings else ""), notes
