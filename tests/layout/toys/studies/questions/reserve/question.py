from collections.abc import Iterator, Sequence

from engine.assessment.questions.reserve.findings import ReserveFindings
from studies.questions.reserve.tables import ReserveSummary

from studies.figures.answer import Answer, Card, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry


class ReserveOnSite(SiteInquiry[ReserveFindings, ReserveSummary]):
    summary = ReserveSummary
    headline_name = "reserve"

    def rows_of(self, run: Run, found: ReserveFindings) -> Iterator[ReserveSummary]:
        yield ReserveSummary(run=run, converged=found.converged, reserve=found.reserve)

    def answer(self, entries: Sequence[Entry[ReserveSummary]], display: Display) -> Answer:
        return Answer([Card(f"Reserve of {name}", number(found.reserve)) for name, found in entries])
