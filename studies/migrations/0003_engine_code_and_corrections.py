from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0002_unbraced"),
    ]

    operations = [
        migrations.AddField(
            model_name="cluster",
            name="engine_digest",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="installation",
            name="engine_digest",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="run",
            name="assumption_lines",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="run",
            name="computed_again",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="run",
            name="correction_codes",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="run",
            name="engine_digest",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="run",
            name="reviewed_with",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="run",
            name="started_again",
            field=models.BooleanField(default=False),
        ),
    ]
