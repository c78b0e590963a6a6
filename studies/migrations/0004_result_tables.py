"""Each table has its constraints from the start, since SQLite rebuilds a table for each one that is added."""

import django.db.models.deletion
from django.db import migrations, models

import studies.models.base


class Migration(migrations.Migration):
    dependencies = [("studies", "0003_engine_code_and_corrections")]
    operations = [
        migrations.CreateModel(
            name="LoadCurve",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("of_design", models.BooleanField()),
                ("displacements_m", studies.models.base.ExactJSONField()),
                ("load_factors", studies.models.base.ExactJSONField()),
            ],
        ),
        migrations.CreateModel(
            name="UnreadResult",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("cause", studies.models.base.ComputedTextField()),
                ("headline", models.FloatField(null=True)),
            ],
        ),
        migrations.AlterField(
            model_name="run",
            name="kind",
            field=models.CharField(
                choices=[
                    ("design", "Design"),
                    ("reliability", "Reliability of given sections"),
                    ("calibration", "Calibration"),
                    ("lightest", "Lightest"),
                    ("sweep", "Sweep"),
                    ("stochastic", "Stochastic"),
                    ("seismic", "Seismic"),
                ],
                default="design",
                max_length=20,
            ),
        ),
        migrations.CreateModel(
            name="CalibrationCurve",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("live_to_dead", models.FloatField(null=True)),
                ("calibrated_factor", models.FloatField(null=True)),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="calibrationcurve_position"),
                    models.CheckConstraint(
                        condition=models.Q(("calibrated_factor__gte", 0), ("live_to_dead__gte", 0)),
                        name="calibrationcurve_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="CalibrationPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("beta", models.FloatField(null=True)),
                ("beta_error", models.FloatField(null=True)),
                ("beta_bound", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("converged", models.BooleanField()),
                ("direction", models.CharField(max_length=5, null=True)),
                ("factor", models.FloatField()),
                ("load_scale", models.FloatField()),
                ("weight_kg", models.FloatField(null=True)),
                (
                    "curve",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="points",
                        to="studies.calibrationcurve",
                    ),
                ),
            ],
            options={
                "ordering": ["curve__position", "factor"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("beta_error__gte", 0), ("pf__gte", 0)), name="calibrationpoint_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("direction__in", ("left", "right"))), name="calibrationpoint_direction"
                    ),
                    models.UniqueConstraint(fields=("curve", "factor"), name="calibrationpoint_factor"),
                    models.CheckConstraint(condition=models.Q(("weight_kg__gte", 0)), name="calibrationpoint_weight"),
                ],
            },
        ),
        migrations.CreateModel(
            name="CalibrationSummary",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("converged", models.BooleanField()),
                ("target_beta", models.FloatField()),
                ("family", models.CharField(max_length=20)),
                ("approach", models.CharField(max_length=20)),
                ("calibrated_factor", models.FloatField(null=True)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("family__in", ["AIAM", "DDM"])), name="calibrationsummary_family"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("approach__in", ["scaling", "redesigning"])),
                        name="calibrationsummary_approach",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("calibrated_factor__gte", 0)), name="calibrationsummary_not_negative"
                    ),
                ]
            },
        ),
        migrations.CreateModel(
            name="FailureMode",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("combination", studies.models.base.ComputedTextField()),
                ("beta", models.FloatField()),
                ("converged", models.BooleanField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("run", "position"), name="failuremode_position")],
            },
        ),
        migrations.CreateModel(
            name="ImportanceFactor",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quantity", studies.models.base.ComputedTextField()),
                ("alpha_squared", models.FloatField()),
                ("design_point_value", models.FloatField(null=True)),
                (
                    "mode",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="factors",
                        to="studies.failuremode",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("mode", "quantity"), name="importancefactor_quantity"),
                    models.CheckConstraint(
                        condition=models.Q(("alpha_squared__range", (-1e-09, 1.000000001))),
                        name="importancefactor_fraction",
                    ),
                ]
            },
        ),
        migrations.CreateModel(
            name="LightestCandidate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("beta", models.FloatField(null=True)),
                ("beta_error", models.FloatField(null=True)),
                ("beta_bound", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("converged", models.BooleanField()),
                ("direction", models.CharField(max_length=5, null=True)),
                ("weight_kg", models.FloatField()),
                ("meets_target", models.BooleanField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="lightestcandidate_position"),
                    models.CheckConstraint(
                        condition=models.Q(("beta_error__gte", 0), ("pf__gte", 0)),
                        name="lightestcandidate_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("direction__in", ("left", "right"))), name="lightestcandidate_direction"
                    ),
                    models.CheckConstraint(condition=models.Q(("weight_kg__gte", 0)), name="lightestcandidate_weight"),
                ],
            },
        ),
        migrations.CreateModel(
            name="LightestSummary",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("converged", models.BooleanField()),
                ("target_beta", models.FloatField()),
                ("beta_at_least", models.FloatField(null=True)),
                ("combinations", studies.models.base.ComputedTextField()),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("target_beta__gte", 0)), name="lightestsummary_not_negative"
                    )
                ]
            },
        ),
        migrations.CreateModel(
            name="MemberUtilisation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("member", studies.models.base.ComputedTextField()),
                ("role", studies.models.base.ComputedTextField()),
                ("group", studies.models.base.ComputedTextField()),
                ("section", studies.models.base.ComputedTextField(blank=True)),
                ("utilisation", models.FloatField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("run", "member"), name="memberutilisation_member")]
            },
        ),
        migrations.CreateModel(
            name="RunWarning",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("code", studies.models.base.ComputedTextField(db_index=True)),
                ("message", studies.models.base.ComputedTextField(blank=True)),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="warnings",
                        to="studies.run",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("run", "position"), name="runwarning_position")],
            },
        ),
        migrations.CreateModel(
            name="SeismicCheck",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", studies.models.base.ComputedTextField()),
                ("level", models.CharField(blank=True, max_length=2)),
                ("utilisation", models.FloatField(null=True)),
                ("governed_by", studies.models.base.ComputedTextField()),
                ("passes", models.BooleanField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="seismiccheck_position"),
                    models.CheckConstraint(
                        condition=models.Q(("level__in", ["", "IO", "LS", "CP"])), name="seismiccheck_level"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="SeismicLevel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("level", models.CharField(max_length=2)),
                ("outcome", models.CharField(max_length=20)),
                ("direction", models.CharField(max_length=5)),
                ("drift_limit", models.FloatField()),
                ("drift", models.FloatField(null=True)),
                ("storey_drifts", studies.models.base.ExactJSONField()),
                ("target_displacement_m", models.FloatField(null=True)),
                ("base_shear_kn", models.FloatField(null=True)),
                ("spectral_acceleration_g", models.FloatField(null=True)),
                ("effective_period_s", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("pf_low", models.FloatField(null=True)),
                ("pf_high", models.FloatField(null=True)),
                ("samples", models.PositiveBigIntegerField(null=True)),
                ("exceeded", models.PositiveBigIntegerField(null=True)),
                ("collapsed", models.PositiveBigIntegerField(null=True)),
                ("unresolved", models.PositiveBigIntegerField(null=True)),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="seismiclevel_position"),
                    models.UniqueConstraint(fields=("run", "level"), name="seismiclevel_once"),
                    models.CheckConstraint(
                        condition=models.Q(("level__in", ["IO", "LS", "CP"])), name="seismiclevel_level"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("outcome__in", ["reached", "collapsed", "unresolved"])),
                        name="seismiclevel_outcome",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("direction__in", ["left", "right"])), name="seismiclevel_direction"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("pf__range", (-1e-09, 1.000000001)),
                            ("pf_high__range", (-1e-09, 1.000000001)),
                            ("pf_low__range", (-1e-09, 1.000000001)),
                        ),
                        name="seismiclevel_fraction",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("exceeded__lte", models.F("samples"))), name="seismiclevel_exceeded"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="SeismicSummary",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("converged", models.BooleanField()),
                ("feasible", models.BooleanField()),
                ("largest_pf", models.FloatField(null=True)),
                ("first_period_s", models.FloatField()),
                ("seismic_weight_kn", models.FloatField()),
                ("roof_displacements_m", studies.models.base.ExactJSONField()),
                ("base_shears_kn", studies.models.base.ExactJSONField()),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("largest_pf__range", (-1e-09, 1.000000001))), name="seismicsummary_fraction"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("first_period_s__gte", 0)), name="seismicsummary_not_negative"
                    ),
                ]
            },
        ),
        migrations.CreateModel(
            name="StochasticSummary",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("converged", models.BooleanField()),
                ("mean_collapse_factor", models.FloatField()),
                ("mean_error", models.FloatField()),
                ("cov", models.FloatField()),
                ("nominal_collapse_factor", models.FloatField(null=True)),
                ("shapiro_p", models.FloatField(null=True)),
                ("samples", models.PositiveBigIntegerField()),
                ("unresolved", models.PositiveBigIntegerField()),
                ("quantiles", studies.models.base.ExactJSONField()),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("cov__gte", 0), ("mean_error__gte", 0)),
                        name="stochasticsummary_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("unresolved__lte", models.F("samples"))),
                        name="stochasticsummary_unresolved",
                    ),
                ]
            },
        ),
        migrations.CreateModel(
            name="SweepPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("beta", models.FloatField(null=True)),
                ("beta_error", models.FloatField(null=True)),
                ("beta_bound", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("converged", models.BooleanField()),
                ("direction", models.CharField(max_length=5, null=True)),
                ("value", models.FloatField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="sweeppoint_position"),
                    models.CheckConstraint(
                        condition=models.Q(("beta_error__gte", 0), ("pf__gte", 0)), name="sweeppoint_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("direction__in", ("left", "right"))), name="sweeppoint_direction"
                    ),
                    models.UniqueConstraint(fields=("run", "value"), name="sweeppoint_value"),
                ],
            },
        ),
        migrations.CreateModel(
            name="SweepSummary",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, primary_key=True, serialize=False, to="studies.run"
                    ),
                ),
                ("converged", models.BooleanField()),
                ("quantity", studies.models.base.ComputedTextField()),
                ("parameter", models.CharField(max_length=20)),
                ("base_value", models.FloatField(null=True)),
                ("lowest_beta", models.FloatField(null=True)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("parameter__in", ["mean", "cov", "std", "bound"])),
                        name="sweepsummary_parameter",
                    )
                ]
            },
        ),
        migrations.CreateModel(
            name="VarianceShare",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("quantity", studies.models.base.ComputedTextField()),
                ("label", studies.models.base.ComputedTextField()),
                ("family", studies.models.base.ComputedTextField()),
                ("mean_collapse_factor", models.FloatField()),
                ("cov", models.FloatField()),
                ("share", models.FloatField()),
                (
                    "run",
                    models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, to="studies.run"),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="varianceshare_position"),
                    models.UniqueConstraint(fields=("run", "quantity"), name="varianceshare_quantity"),
                    models.CheckConstraint(condition=models.Q(("cov__gte", 0)), name="varianceshare_not_negative"),
                    models.CheckConstraint(
                        condition=models.Q(("share__range", (-1e-09, 1.000000001))), name="varianceshare_fraction"
                    ),
                ],
            },
        ),
    ]
