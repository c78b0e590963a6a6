from django.apps import AppConfig
from django.core import checks


class StudiesConfig(AppConfig):
    name = "studies"
    verbose_name = "frel"

    def ready(self) -> None:
        from studies.forms.messages import use_plain_messages

        # A field copies its messages as it is made, so this comes before any form is imported.
        use_plain_messages()

        from studies.accounts import signals  # noqa: F401
        from studies.questions.registry import check_questions, import_tables

        import_tables()
        checks.register(check_questions, "questions")
