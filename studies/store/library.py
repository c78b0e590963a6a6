"""Puts what ships with frel into the database. Doing it again changes only what a new release has changed."""

from contextlib import suppress

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db import transaction
from django.db.models import Q

from engine.assessment.statistics.presets import DEFAULT_PRESET, preset, preset_names
from engine.errors import InputError
from engine.frames import library_frame, library_names
from engine.frames.library import with_true_provenance
from engine.frames.sections import w_shapes
from studies.accounts.people import STATISTICIANS
from studies.models import Frame, Run, SectionTable, StatisticalModel
from studies.models.digests import digest
from studies.store.frames import frame_value, save_frame
from studies.store.sections import create_section_table
from studies.store.statistics import free_name, numbers_digest, save_model

_SHIPPED = "As shipped with frel"


def load_library() -> None:
    _load_frames()
    _correct_provenance()
    _load_statistics()
    if not SectionTable.objects.filter(team=None).exists():
        create_section_table("AISC W-shapes", list(w_shapes().values()), None)
    _create_statisticians()


def default_model() -> StatisticalModel:
    return StatisticalModel.objects.get(preset=DEFAULT_PRESET)


def _load_frames() -> None:
    stored = {row.library_name: row for row in Frame.objects.filter(team=None)}
    for name in library_names():
        value, row = library_frame(name), stored.get(name) or Frame(library_name=name)
        if row.digest != digest(value.dump()):
            save_frame(row, value)


def _correct_provenance() -> None:
    """Release 0.1.0 took a file's word, and a release may revise the library. It is no edit, so the digests stay."""
    claims = Q(library_name="") & ~Q(provenance__in=("", "stand-in"))
    for row in Frame.objects.filter(claims):
        with suppress(InputError):  # One that cannot be read must not stop the site.
            frame = with_true_provenance(frame_value(row))
            Frame.objects.filter(pk=row.pk).update(provenance=frame.provenance or "", source=frame.source)
    for run in {run.frame_digest: run for run in Run.objects.filter(claims)}.values():
        with suppress(InputError):
            provenance = with_true_provenance(run.spec.frame).provenance or ""
            Run.objects.filter(claims, frame_digest=run.frame_digest).update(provenance=provenance)


def _load_statistics() -> None:
    """A model that someone has edited is theirs, and is left alone."""
    for name in sorted(preset_names(), key=lambda name: name != DEFAULT_PRESET):
        value, row = preset(name), StatisticalModel.objects.filter(preset=name).first()
        if row is None:
            save_model(StatisticalModel(preset=name), value.replace(name=free_name(value.name)), reason=_SHIPPED)
        elif row.digest != numbers_digest(value) and not row.history.exclude(history_change_reason=_SHIPPED).exists():
            save_model(row, value.replace(name=row.name), reason=_SHIPPED)


@transaction.atomic
def _create_statisticians() -> None:
    group, created = Group.objects.get_or_create(name=STATISTICIANS)
    if created:
        # Django makes these after migrating, unless that first start was cut short.
        create_permissions(apps.get_app_config("studies"), verbosity=0)
        tables = ("statisticalmodel", "variable", "correlation")
        group.permissions.set(
            Permission.objects.filter(content_type__app_label="studies", content_type__model__in=tables)
        )
