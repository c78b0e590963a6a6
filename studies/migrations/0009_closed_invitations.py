from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0008_what_governs"),
    ]

    operations = [
        migrations.AddField(
            model_name="invitation",
            name="used_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="invitation",
            name="withdrawn_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
    ]
