"""Tables for a stochastic study's β by displacement and its predictors, filled from each run's plain JSON."""

from contextlib import suppress
from typing import Any

import django.db.models.deletion
from django.db import DatabaseError, migrations, models, transaction

import studies.models.base

COLUMNS = {
    "DisplacementBeta": ("beta", "beta_error", "beta_bound", "pf", "converged", "direction", "samples", "failures"),
    "Predictor": ("label", "quantity", "inclusion", "coefficient", "deviation", "correlation"),
}


def fill(apps: Any, editor: Any) -> None:
    """A run whose result is damaged gets no rows."""
    alias = editor.connection.alias
    results = apps.get_model("studies", "RunData").objects.using(alias).values_list("result", flat=True)
    for run in list(apps.get_model("studies", "StochasticSummary").objects.using(alias).values_list("run", flat=True)):
        with suppress(LookupError, TypeError, ValueError, DatabaseError), transaction.atomic(alias):
            found = results.get(run=run)["findings"]
            rows = {
                "DisplacementBeta": [found["displacements"]] if found["displacements"] else [],
                "Predictor": found["averaging"]["predictors"] if found["averaging"] else [],
            }
            for name, columns in COLUMNS.items():
                table = apps.get_model("studies", name)
                table.objects.using(alias).bulk_create(
                    table(run_id=run, position=position, **{column: row[column] for column in columns})
                    for position, row in enumerate(rows[name])
                )


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0009_closed_invitations"),
    ]

    operations = [
        migrations.CreateModel(
            name="DisplacementBeta",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("beta", models.FloatField(null=True)),
                ("beta_error", models.FloatField(null=True)),
                ("beta_bound", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("converged", models.BooleanField()),
                ("direction", models.CharField(max_length=5, null=True)),
                ("samples", models.PositiveBigIntegerField()),
                ("failures", models.PositiveBigIntegerField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="displacementbeta_position"),
                    models.CheckConstraint(
                        condition=models.Q(("beta_error__gte", 0), ("pf__gte", 0)), name="displacementbeta_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("direction__in", ("left", "right"))), name="displacementbeta_direction"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Predictor",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("label", studies.models.base.ComputedTextField()),
                ("quantity", studies.models.base.ComputedTextField()),
                ("inclusion", models.FloatField()),
                ("coefficient", models.FloatField()),
                ("deviation", models.FloatField()),
                ("correlation", models.FloatField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("run", "position"), name="predictor_position")],
            },
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
