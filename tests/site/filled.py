"""Finished runs from stored results, so that a test of the tables computes nothing."""

import uuid

from django.apps import apps

from engine.assessment.stored import read_result
from studies.models import Run, RunData
from studies.store.results import store_result


def run_columns(name, stored):
    spec = stored.spec
    design, inquiry = spec["design"] or {}, spec["inquiry"] or {}
    return {
        "kind": inquiry.get("kind", "design" if design else "reliability"),
        "frame_key": uuid.uuid4(),
        "frame_name": name,
        "method": design.get("method") or inquiry.get("design", "given"),
        "loading": design.get("loading", ""),
        **{name: spec[name] for name in ("fidelity", "solver")},
        "directions": "given",
    }


def finish(study, name, stored, result=None):
    run = Run.objects.create(study=study, position=study.runs.count(), **run_columns(name, stored))
    RunData.objects.create(run=run, spec=stored.spec)
    store_result(run, result or read_result(stored.result))
    return Run.objects.get(pk=run.pk)


def result_tables():
    """The shared ones, and each question's own."""
    tables = apps.get_app_config("studies").get_models()
    return [table for table in tables if table.__module__.endswith((".results", ".tables"))]
