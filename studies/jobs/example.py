"""The study that a new site starts with."""

from engine.assessment.paper_settings import PAPER_SETTINGS
from engine.design.options import PAPER_METHODS
from studies.accounts.teams import home_team
from studies.jobs.operations import create_study
from studies.jobs.planning import Grid
from studies.models import Frame, Installation, Study
from studies.store.library import default_model


def queue_example_once() -> None:
    """Not for a database that already has studies, and not again after the example is deleted."""
    if not Installation.get().has_served and not Study.objects.exists():
        study = Study(
            team=home_team(),
            name="Example: frame 1, as in the paper",
            description="The portal frame of Akchurin et al., by all six methods and under both loadings.",
            model=default_model(),
        ).with_options(PAPER_SETTINGS)
        frames = list(Frame.objects.filter(library_name="frame-01"))
        create_study(study, Grid(frames, PAPER_METHODS, ("proportional", "nonproportional")))
    Installation.objects.update(has_served=True)
