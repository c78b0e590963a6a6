"""The rows for the frames and the pool that `frel submit` names. Django must have started."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path

from engine.assessment.questions.calibration.loads import at_load_ratios
from engine.frames import Frame
from engine.frames.files import read_sections
from studies import models
from studies.models.digests import digest
from studies.store.frames import create_frame
from studies.store.lookup import named
from studies.store.sections import create_section_table, section_values

Ratios = Sequence[float | None]


class Submitted:
    """What the team already has is not stored again."""

    def __init__(self, team: models.Team) -> None:
        self._team = team
        self._created: list[models.Frame | models.SectionTable] = []

    @contextmanager
    def unless_refused(self) -> Iterator[None]:
        try:
            yield
        except BaseException:
            for row in self._created:
                row.delete()
            # Another command may have begun to use it.
            if self._team.is_new and not self._team.studies.exists():
                self._team.delete()
            raise

    def frames(self, opened: Mapping[str, Frame], live_to_dead: Ratios, wind_to_dead: Ratios) -> list[models.Frame]:
        rows = []
        for (reference, frame), live, wind in product(opened.items(), live_to_dead, wind_to_dead):
            value = at_load_ratios(frame, live, wind)
            if value is frame and not Path(reference).is_file():
                rows.append(models.Frame.objects.get(library_name=reference))
            elif stored := self._team.frames.filter(digest=digest(value.dump())).first():
                rows.append(stored)
            else:
                rows.append(create_frame(value, self._team))
                self._created.append(rows[-1])
        return rows

    def pool(self, reference: str | None) -> models.SectionTable | None:
        if reference is None:
            return None
        tables = self._team.section_tables.all()
        if not Path(reference).is_file():
            return named(tables, reference, "file or section table")
        sections = read_sections(reference)
        table = next((each for each in tables if section_values(each) == sections), None)
        if table is None:
            table = create_section_table(Path(reference).stem[:200], sections, self._team)
            self._created.append(table)
        return table
