from django.apps import AppConfig


class StudiesConfig(AppConfig):
    name = "studies"
    verbose_name = "frel"

    def ready(self) -> None:
        from studies.accounts import signals  # noqa: F401
