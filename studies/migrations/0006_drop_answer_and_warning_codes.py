"""Apart from the filling, since PostgreSQL alters no table while a transaction has foreign keys left to check."""

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("studies", "0005_fill_result_tables")]

    operations = [
        migrations.RemoveField(model_name="run", name="answer"),
        migrations.RemoveField(model_name="run", name="warning_codes"),
    ]
