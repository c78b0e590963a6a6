"""Section tables."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.db import transaction

from engine import frames as engine
from engine.design.options import MAX_POOL
from engine.errors import InputError
from studies.accounts.teams import saved_team
from studies.models import Section, SectionTable, Team
from studies.store.text import check_text

_LONGEST_NAME = 100


def create_section_table(
    name: str, sections: Sequence[engine.Section], team: Team | None, user: Any = None
) -> SectionTable:
    names = [section.name for section in sections]
    check_text([name, names])
    if not 1 <= len(sections) <= MAX_POOL:
        raise InputError(f"the table has {len(sections):,} sections; it takes from 1 to the limit of {MAX_POOL:,}")
    for section, count in Counter(names).items():
        if count > 1:
            raise InputError(f"section '{section}' is listed {count} times")
        if len(section) > _LONGEST_NAME:
            raise InputError(f"the name of section '{section[:40]}…' is over the limit of {_LONGEST_NAME} characters")
    with transaction.atomic():
        table = SectionTable.objects.create(team=team and saved_team(team, user), name=name, created_by=user)
        Section.objects.bulk_create(
            Section(table=table, position=position, **dict(section)) for position, section in enumerate(sections)
        )
    return table


def section_values(table: SectionTable) -> tuple[engine.Section, ...]:
    return tuple(engine.Section.parse(row) for row in table.sections.values(*engine.Section.model_fields))
