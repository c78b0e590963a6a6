from django.apps import AppConfig
from django.core import checks


class StudiesConfig(AppConfig):
    name = "studies"
    verbose_name = "frel"

    def ready(self) -> None:
        from studies.accounts import signals  # noqa: F401
        from studies.questions.registry import check_questions, import_tables

        import_tables()
        checks.register(check_questions, "questions")
