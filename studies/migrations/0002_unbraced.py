from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="frame",
            name="unbraced",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="member",
            name="unbraced",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddConstraint(
            model_name="frame",
            constraint=models.CheckConstraint(
                condition=models.Q(("unbraced__gte", 0)), name="frame_unbraced_is_not_negative"
            ),
        ),
        migrations.AddConstraint(
            model_name="member",
            constraint=models.CheckConstraint(
                condition=models.Q(("unbraced__gte", 0)), name="member_unbraced_is_not_negative"
            ),
        ),
    ]
