import django.db.models.deletion
from django.db import migrations, models

import studies.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0007_sent_forms"),
    ]

    operations = [
        migrations.AddField(
            model_name="chosensection",
            name="governed_by",
            field=models.CharField(blank=True, max_length=30),
        ),
        migrations.AddField(
            model_name="chosensection",
            name="lighter_ratio",
            field=models.FloatField(null=True),
        ),
        migrations.AddField(
            model_name="chosensection",
            name="lighter_section",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AddField(
            model_name="chosensection",
            name="why_not_lighter",
            field=studies.models.base.ComputedTextField(blank=True),
        ),
        migrations.AddField(
            model_name="run",
            name="governed_by",
            field=models.CharField(blank=True, max_length=30),
        ),
        migrations.AddField(
            model_name="run",
            name="height_over_drift",
            field=models.FloatField(null=True),
        ),
        migrations.AddField(
            model_name="run",
            name="span_over_deflection",
            field=models.FloatField(null=True),
        ),
        migrations.CreateModel(
            name="RequirementCheck",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("kind", models.CharField(max_length=30)),
                ("place", studies.models.base.ComputedTextField(blank=True)),
                ("storey", models.PositiveIntegerField(null=True)),
                ("combination", studies.models.base.ComputedTextField(blank=True)),
                ("direction", models.CharField(blank=True, max_length=5)),
                ("value", models.FloatField(null=True)),
                ("required", models.FloatField(null=True)),
                ("ratio", models.FloatField(null=True)),
                ("passes", models.BooleanField()),
                ("displacement_m", models.FloatField(null=True)),
                ("length_m", models.FloatField(null=True)),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="requirements",
                        to="studies.run",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("run", "position"), name="requirementcheck_position")],
            },
        ),
    ]
