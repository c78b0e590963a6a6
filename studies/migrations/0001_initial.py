import uuid

import django.db.models.deletion
import django.db.models.expressions
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import studies.models.base
import studies.models.statistics
import studies.models.studies


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Cluster",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("host", models.CharField(max_length=255)),
                ("pid", models.PositiveBigIntegerField()),
                ("workers", models.PositiveSmallIntegerField()),
                ("version", models.CharField(max_length=50)),
                ("is_ready", models.BooleanField(default=False)),
                ("heartbeat_at", models.DateTimeField()),
            ],
            options={
                "ordering": ["host", "created_at"],
            },
        ),
        migrations.CreateModel(
            name="LoginAttempt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("username_digest", models.CharField(max_length=64)),
                ("address", models.CharField(max_length=64)),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Preference",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="preference",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "units",
                    models.CharField(
                        choices=[("US", "US (kip, in)"), ("SI", "SI (kN, m)")], default="SI", max_length=2
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("position", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("design", "Design"),
                            ("reliability", "Reliability of given sections"),
                            ("calibration", "Calibration"),
                            ("lightest", "Lightest design for a target β"),
                            ("sweep", "Sweep"),
                            ("stochastic", "Stochastic study"),
                            ("seismic", "Seismic study"),
                        ],
                        default="design",
                        max_length=20,
                    ),
                ),
                ("is_current", models.BooleanField(default=True)),
                ("frame_key", models.UUIDField()),
                ("frame_name", models.CharField(max_length=200)),
                ("frame_digest", models.CharField(max_length=64)),
                ("library_name", models.CharField(blank=True, max_length=100)),
                ("provenance", models.CharField(blank=True, max_length=20)),
                ("method", models.CharField(max_length=20)),
                ("loading", models.CharField(blank=True, max_length=20)),
                ("fidelity", models.CharField(max_length=20)),
                ("solver", models.CharField(max_length=20)),
                ("directions", models.CharField(max_length=10)),
                ("model_name", models.CharField(blank=True, max_length=200)),
                ("model_revision", models.PositiveIntegerField(null=True)),
                ("model_digest", models.CharField(blank=True, max_length=64)),
                ("fingerprint", models.CharField(db_index=True, max_length=64)),
                ("version", models.CharField(blank=True, max_length=50)),
                ("libraries", models.CharField(blank=True, max_length=300)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("stage", models.CharField(blank=True, max_length=200)),
                ("fraction", models.FloatField(default=0)),
                ("error", models.TextField(blank=True)),
                ("started_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                ("cpu_seconds", models.FloatField(default=0)),
                ("slices", models.PositiveIntegerField(default=0)),
                ("token", models.UUIDField(null=True)),
                ("worker_pid", models.PositiveBigIntegerField(null=True)),
                ("claimed_at", models.DateTimeField(null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("crashes", models.PositiveSmallIntegerField(default=0)),
                (
                    "verdict",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("ok", "OK"),
                            ("warnings", "Has warnings"),
                            ("unconverged", "β has not converged"),
                            ("infeasible", "No feasible design"),
                        ],
                        max_length=20,
                    ),
                ),
                ("weight_kg", models.FloatField(null=True)),
                ("blocked_by", models.TextField(blank=True)),
                ("beta", models.FloatField(null=True)),
                ("beta_error", models.FloatField(null=True)),
                ("beta_bound", models.FloatField(null=True)),
                ("pf", models.FloatField(null=True)),
                ("answer", models.FloatField(null=True)),
                ("samples", models.PositiveBigIntegerField(null=True)),
                ("unresolved", models.PositiveBigIntegerField(null=True)),
                ("analyses", models.PositiveBigIntegerField(null=True)),
                ("collapse_factor", models.FloatField(null=True)),
                ("required_factor", models.FloatField(null=True)),
                ("converged_collapse_factor", models.FloatField(null=True)),
                ("opensees_difference", models.FloatField(null=True)),
                ("warning_codes", models.TextField(blank=True)),
                (
                    "cluster",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="runs",
                        to="studies.cluster",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "created_at"],
            },
        ),
        migrations.CreateModel(
            name="Team",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=100)),
            ],
            options={
                "ordering": ["name", "created_at"],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=100)),
                ("prefix", models.CharField(editable=False, max_length=12)),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("last_used_at", models.DateTimeField(editable=False, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-created_at"],
            },
        ),
        migrations.CreateModel(
            name="Frame",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("library_name", models.CharField(blank=True, max_length=100)),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                ("source", models.TextField(blank=True)),
                (
                    "provenance",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("published", "published"),
                            ("inferred loads", "inferred loads"),
                            ("inferred geometry", "inferred geometry"),
                            ("stand-in", "stand-in"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "length_unit",
                    models.CharField(choices=[("in", "in"), ("ft", "ft"), ("mm", "mm"), ("m", "m")], max_length=3),
                ),
                (
                    "force_unit",
                    models.CharField(choices=[("kip", "kip"), ("lb", "lb"), ("N", "N"), ("kN", "kN")], max_length=3),
                ),
                (
                    "stress_unit",
                    models.CharField(
                        blank=True,
                        choices=[("ksi", "ksi"), ("psi", "psi"), ("MPa", "MPa"), ("GPa", "GPa")],
                        max_length=3,
                    ),
                ),
                (
                    "section_unit",
                    models.CharField(
                        blank=True, choices=[("in", "in"), ("ft", "ft"), ("mm", "mm"), ("m", "m")], max_length=3
                    ),
                ),
                ("E", models.FloatField()),
                ("Fy", models.FloatField()),
                ("sway", models.CharField(choices=[("left", "left"), ("right", "right")], max_length=5)),
                ("rigid_floors", models.BooleanField(default=False)),
                ("member_count", models.PositiveIntegerField(editable=False)),
                ("digest", models.CharField(editable=False, max_length=64)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="frames",
                        to="studies.team",
                    ),
                ),
            ],
            options={
                "ordering": ["library_name", "name", "created_at"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalStatisticalModel",
            fields=[
                ("id", models.UUIDField(db_index=True, default=uuid.uuid4, editable=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(db_index=True, max_length=200)),
                ("description", models.TextField(blank=True)),
                ("source", models.TextField(blank=True)),
                ("preset", models.CharField(blank=True, editable=False, max_length=100)),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("digest", models.CharField(editable=False, max_length=64)),
                ("history_change_reason", models.TextField(null=True)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical statistical model",
                "verbose_name_plural": "historical statistical models",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Node",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=100)),
                ("x", models.FloatField()),
                ("y", models.FloatField()),
                ("z", models.FloatField(null=True)),
                ("support", models.CharField(blank=True, max_length=20)),
                (
                    "frame",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="nodes", to="studies.frame"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Member",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=100)),
                (
                    "role",
                    models.CharField(
                        choices=[("column", "column"), ("beam", "beam"), ("brace", "brace"), ("leaning", "leaning")],
                        max_length=10,
                    ),
                ),
                ("section", models.CharField(blank=True, max_length=100)),
                ("group", models.CharField(blank=True, max_length=100)),
                ("minor_axis", models.BooleanField(default=False)),
                ("pinned_i", models.BooleanField(default=False)),
                ("pinned_j", models.BooleanField(default=False)),
                ("web_x", models.FloatField(null=True)),
                ("web_y", models.FloatField(null=True)),
                ("web_z", models.FloatField(null=True)),
                (
                    "frame",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="members", to="studies.frame"
                    ),
                ),
                (
                    "i",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING, related_name="+", to="studies.node"
                    ),
                ),
                (
                    "j",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING, related_name="+", to="studies.node"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Load",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("type", models.CharField(choices=[("D", "D"), ("L", "L"), ("Lr", "Lr"), ("W", "W")], max_length=2)),
                ("fx", models.FloatField(default=0)),
                ("fy", models.FloatField(default=0)),
                ("fz", models.FloatField(default=0)),
                ("mz", models.FloatField(default=0)),
                ("wx", models.FloatField(default=0)),
                ("wy", models.FloatField(default=0)),
                ("wz", models.FloatField(default=0)),
                (
                    "frame",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="loads", to="studies.frame"
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name="+", to="studies.member"
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name="+", to="studies.node"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="RunData",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="data",
                        serialize=False,
                        to="studies.run",
                    ),
                ),
                ("spec", studies.models.base.ExactJSONField()),
                ("checkpoint", studies.models.base.ExactJSONField(null=True)),
                ("result", studies.models.base.ExactJSONField(null=True)),
            ],
        ),
        migrations.AddField(
            model_name="run",
            name="frame",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="runs", to="studies.frame"
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="replaces",
            field=models.OneToOneField(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="replaced_by", to="studies.run"
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="reused_from",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="studies.run"
            ),
        ),
        migrations.CreateModel(
            name="ChosenSection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("group", models.CharField(max_length=100)),
                ("section", models.CharField(max_length=100)),
                ("members", models.PositiveIntegerField()),
                ("utilisation", models.FloatField(null=True)),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sections", to="studies.run"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="SectionTable",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=200)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="section_tables",
                        to="studies.team",
                    ),
                ),
            ],
            options={
                "ordering": ["name", "created_at"],
            },
        ),
        migrations.CreateModel(
            name="Section",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=100)),
                ("d", models.FloatField()),
                ("bf", models.FloatField()),
                ("tw", models.FloatField()),
                ("tf", models.FloatField()),
                ("A", models.FloatField()),
                ("Ix", models.FloatField()),
                ("Zx", models.FloatField()),
                ("Iy", models.FloatField()),
                ("Zy", models.FloatField()),
                ("J", models.FloatField()),
                ("Cw", models.FloatField()),
                (
                    "table",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sections", to="studies.sectiontable"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StatisticalModel",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=200, unique=True)),
                ("description", models.TextField(blank=True)),
                ("source", models.TextField(blank=True)),
                ("preset", models.CharField(blank=True, editable=False, max_length=100)),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("digest", models.CharField(editable=False, max_length=64)),
            ],
            options={
                "ordering": ["created_at"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("preset", ""), _negated=True),
                        fields=("preset",),
                        name="one_model_of_a_preset",
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="run",
            name="model",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="runs",
                to="studies.statisticalmodel",
            ),
        ),
        migrations.CreateModel(
            name="HistoricalVariable",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=0, editable=False)),
                ("quantity", models.CharField(choices=studies.models.statistics.quantity_choices, max_length=30)),
                (
                    "distribution",
                    models.CharField(
                        choices=[
                            ("normal", "normal"),
                            ("lognormal", "lognormal"),
                            ("gumbel", "gumbel"),
                            ("gamma", "gamma"),
                            ("weibull", "weibull"),
                            ("uniform", "uniform"),
                            ("exponential", "exponential"),
                        ],
                        max_length=20,
                    ),
                ),
                ("mean", models.FloatField()),
                ("cov", models.FloatField(blank=True, null=True, verbose_name="COV")),
                ("std", models.FloatField(blank=True, null=True, verbose_name="or std. deviation")),
                (
                    "scope",
                    models.CharField(
                        choices=[
                            ("frame", "frame"),
                            ("occupancy", "occupancy"),
                            ("floor", "floor"),
                            ("group", "group"),
                            ("member", "member"),
                        ],
                        default="frame",
                        max_length=10,
                        verbose_name="one value per",
                    ),
                ),
                ("source", models.TextField(blank=True)),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="studies.statisticalmodel",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical variable",
                "verbose_name_plural": "historical variables",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                (
                    "fidelity",
                    models.CharField(
                        choices=[("converged", "converged"), ("paper", "paper"), ("hinge", "hinge")],
                        default="converged",
                        max_length=20,
                    ),
                ),
                (
                    "surface",
                    models.CharField(
                        choices=[("orbison", "orbison"), ("mcguire", "mcguire"), ("aisc", "aisc")],
                        default="orbison",
                        max_length=10,
                    ),
                ),
                ("buckling_limits", models.BooleanField(default=False)),
                (
                    "solver",
                    models.CharField(
                        choices=[("native", "native"), ("opensees", "opensees")], default="native", max_length=20
                    ),
                ),
                (
                    "directions",
                    models.CharField(choices=[("both", "both"), ("given", "given")], default="both", max_length=10),
                ),
                ("seed", models.PositiveIntegerField(default=1)),
                ("combinations", models.TextField(default="1.4D\n1.2D+1.6L+1.6Lr\n1.2D+0.5L+0.5Lr+1.0W")),
                ("drift_limit", models.FloatField(blank=True, null=True)),
                ("drift_combination", models.CharField(default="1.0D+0.5L+0.5Lr+0.42W", max_length=200)),
                ("deflection_limit", models.FloatField(blank=True, null=True)),
                ("deflection_combination", models.CharField(default="1.0L+1.0Lr", max_length=200)),
                (
                    "search",
                    models.CharField(
                        choices=[("guided", "guided"), ("paper", "paper")], default="guided", max_length=10
                    ),
                ),
                (
                    "reliability_method",
                    models.CharField(
                        choices=[
                            ("importance-sampling", "importance-sampling"),
                            ("monte-carlo", "monte-carlo"),
                            ("latin-hypercube", "latin-hypercube"),
                            ("subset-simulation", "subset-simulation"),
                            ("form", "form"),
                            ("sorm", "sorm"),
                            ("response-surface", "response-surface"),
                        ],
                        default="importance-sampling",
                        max_length=30,
                    ),
                ),
                (
                    "member_scope",
                    models.CharField(
                        blank=True,
                        choices=[("frame", "frame"), ("group", "group"), ("member", "member")],
                        max_length=10,
                    ),
                ),
                (
                    "live_scope",
                    models.CharField(
                        blank=True,
                        choices=[("frame", "frame"), ("occupancy", "occupancy"), ("floor", "floor")],
                        max_length=10,
                    ),
                ),
                ("samples", models.PositiveIntegerField(default=10000)),
                ("precision", models.FloatField(blank=True, null=True)),
                ("served_at", models.DateTimeField(editable=False, null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="studies",
                        to="studies.statisticalmodel",
                    ),
                ),
                (
                    "pool",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="studies",
                        to="studies.sectiontable",
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="studies", to="studies.team"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ["-created_at"],
            },
        ),
        migrations.CreateModel(
            name="ShareLink",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "token",
                    models.CharField(
                        default=studies.models.studies.new_share_token, editable=False, max_length=64, unique=True
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "study",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="share_link", to="studies.study"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="run",
            name="study",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="runs", to="studies.study"
            ),
        ),
        migrations.CreateModel(
            name="Note",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("text", models.TextField(max_length=10000)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="notes",
                        to="studies.run",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="notes", to="studies.study"
                    ),
                ),
            ],
            options={
                "ordering": ["created_at"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "role",
                    models.CharField(
                        choices=[("viewer", "Viewer"), ("editor", "Editor"), ("owner", "Owner")], max_length=10
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="memberships", to="studies.team"
                    ),
                ),
            ],
            options={
                "ordering": ["created_at"],
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "role",
                    models.CharField(
                        choices=[("viewer", "Viewer"), ("editor", "Editor"), ("owner", "Owner")], max_length=10
                    ),
                ),
                ("label", models.CharField(blank=True, max_length=100, verbose_name="for whom")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("expires_at", models.DateTimeField()),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="invitations", to="studies.team"
                    ),
                ),
            ],
            options={
                "ordering": ["-created_at"],
            },
        ),
        migrations.CreateModel(
            name="Installation",
            fields=[
                ("id", models.PositiveSmallIntegerField(default=1, primary_key=True, serialize=False)),
                ("version", models.CharField(blank=True, max_length=50)),
                ("key_digest", models.CharField(blank=True, max_length=64)),
                ("setup_digest", models.CharField(blank=True, max_length=64)),
                ("has_served", models.BooleanField(default=False)),
                (
                    "home_team",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="studies.team"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Variable",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=0, editable=False)),
                ("quantity", models.CharField(choices=studies.models.statistics.quantity_choices, max_length=30)),
                (
                    "distribution",
                    models.CharField(
                        choices=[
                            ("normal", "normal"),
                            ("lognormal", "lognormal"),
                            ("gumbel", "gumbel"),
                            ("gamma", "gamma"),
                            ("weibull", "weibull"),
                            ("uniform", "uniform"),
                            ("exponential", "exponential"),
                        ],
                        max_length=20,
                    ),
                ),
                ("mean", models.FloatField()),
                ("cov", models.FloatField(blank=True, null=True, verbose_name="COV")),
                ("std", models.FloatField(blank=True, null=True, verbose_name="or std. deviation")),
                (
                    "scope",
                    models.CharField(
                        choices=[
                            ("frame", "frame"),
                            ("occupancy", "occupancy"),
                            ("floor", "floor"),
                            ("group", "group"),
                            ("member", "member"),
                        ],
                        default="frame",
                        max_length=10,
                        verbose_name="one value per",
                    ),
                ),
                ("source", models.TextField(blank=True)),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="variables",
                        to="studies.statisticalmodel",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalCorrelation",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("coefficient", models.FloatField()),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="studies.statisticalmodel",
                    ),
                ),
                (
                    "first",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="studies.variable",
                    ),
                ),
                (
                    "second",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="studies.variable",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical correlation",
                "verbose_name_plural": "historical correlations",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Correlation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("coefficient", models.FloatField()),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="correlations",
                        to="studies.statisticalmodel",
                    ),
                ),
                (
                    "first",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="studies.variable"
                    ),
                ),
                (
                    "second",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="studies.variable"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FrameShape",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=100)),
                ("d", models.FloatField()),
                ("bf", models.FloatField()),
                ("tw", models.FloatField()),
                ("tf", models.FloatField()),
                ("A", models.FloatField(null=True)),
                (
                    "frame",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="shapes", to="studies.frame"
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("bf__gte", models.F("tw")),
                            (
                                "d__gt",
                                django.db.models.expressions.CombinedExpression(models.Value(2), "*", models.F("tf")),
                            ),
                            ("tf__gt", 0),
                            ("tw__gt", 0),
                        ),
                        name="frameshape_is_an_i_shape",
                    ),
                    models.UniqueConstraint(fields=("frame", "name"), name="one_shape_of_a_name"),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="node",
            constraint=models.UniqueConstraint(fields=("frame", "name"), name="one_node_of_a_name"),
        ),
        migrations.AddConstraint(
            model_name="member",
            constraint=models.UniqueConstraint(fields=("frame", "name"), name="one_member_of_a_name"),
        ),
        migrations.AddConstraint(
            model_name="member",
            constraint=models.CheckConstraint(
                condition=models.Q(("i", models.F("j")), _negated=True), name="member_joins_two_nodes"
            ),
        ),
        migrations.AddConstraint(
            model_name="member",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["column", "beam", "brace", "leaning"])), name="member_role"
            ),
        ),
        migrations.AddConstraint(
            model_name="load",
            constraint=models.CheckConstraint(
                condition=models.Q(("type__in", ["D", "L", "Lr", "W"])), name="load_type"
            ),
        ),
        migrations.AddConstraint(
            model_name="load",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("member", None), ("node__isnull", False), ("wx", 0), ("wy", 0), ("wz", 0)),
                    models.Q(("fx", 0), ("fy", 0), ("fz", 0), ("member__isnull", False), ("mz", 0), ("node", None)),
                    _connector="OR",
                ),
                name="load_is_on_a_node_or_a_member",
            ),
        ),
        migrations.AddConstraint(
            model_name="chosensection",
            constraint=models.UniqueConstraint(fields=("run", "group", "section"), name="one_choice_for_a_group"),
        ),
        migrations.AddConstraint(
            model_name="section",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("bf__gte", models.F("tw")),
                    ("d__gt", django.db.models.expressions.CombinedExpression(models.Value(2), "*", models.F("tf"))),
                    ("tf__gt", 0),
                    ("tw__gt", 0),
                ),
                name="section_is_an_i_shape",
            ),
        ),
        migrations.AddConstraint(
            model_name="section",
            constraint=models.UniqueConstraint(fields=("table", "name"), name="one_section_of_a_name"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["status", "token"], name="run_by_status"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["study", "is_current", "status"], name="run_by_study"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["-created_at"], name="run_by_age"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(condition=models.Q(("token__isnull", False)), fields=["token"], name="run_by_claim"),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_current", True)),
                fields=("study", "frame_key", "method", "loading"),
                name="one_current_run_in_a_cell",
            ),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.CheckConstraint(
                condition=models.Q(("status__in", ["queued", "running", "finished", "failed", "cancelled"])),
                name="run_status",
            ),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("status", "finished"), models.Q(("verdict", ""), _negated=True)),
                    models.Q(models.Q(("status", "finished"), _negated=True), ("verdict", "")),
                    _connector="OR",
                ),
                name="only_a_finished_run_has_a_verdict",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("team", "user"), name="one_role_in_a_team"),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["viewer", "editor", "owner"])), name="membership_role"
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["viewer", "editor", "owner"])), name="invitation_role"
            ),
        ),
        migrations.AddConstraint(
            model_name="installation",
            constraint=models.CheckConstraint(condition=models.Q(("id", 1)), name="one_installation"),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.UniqueConstraint(
                condition=models.Q(("team", None)), fields=("library_name",), name="one_library_frame_of_a_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("library_name", ""), ("team__isnull", False)),
                    models.Q(("team", None), models.Q(("library_name", ""), _negated=True)),
                    _connector="OR",
                ),
                name="frame_is_a_teams_or_the_librarys",
            ),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.CheckConstraint(
                condition=models.Q(("E__gt", 0), ("Fy__gt", 0)), name="frame_material_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="variable",
            constraint=models.UniqueConstraint(fields=("model", "quantity"), name="one_variable_of_a_quantity"),
        ),
        migrations.AddConstraint(
            model_name="variable",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("cov__gte", 0), ("cov__isnull", False), ("std", None)),
                    models.Q(("cov", None), ("std__gte", 0), ("std__isnull", False)),
                    _connector="OR",
                ),
                name="variable_has_one_spread",
                violation_error_message="Give either a COV or a standard deviation; neither can be negative.",
            ),
        ),
        migrations.AddConstraint(
            model_name="correlation",
            constraint=models.UniqueConstraint(fields=("first", "second"), name="one_correlation_of_a_pair"),
        ),
        migrations.AddConstraint(
            model_name="correlation",
            constraint=models.CheckConstraint(
                condition=models.Q(("first", models.F("second")), _negated=True), name="correlation_is_of_two_variables"
            ),
        ),
        migrations.AddConstraint(
            model_name="correlation",
            constraint=models.CheckConstraint(
                condition=models.Q(("coefficient__range", (-1, 1))), name="correlation_is_within_one"
            ),
        ),
    ]
