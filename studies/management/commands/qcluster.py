import os
import sys
from typing import Any

from django.core.management import BaseCommand


class Command(BaseCommand):
    help = "The same as `frel worker`. django-q2's own command would leave a dead worker's run unclaimed for ever."

    def handle(self, *args: Any, **options: Any) -> None:
        os.execv(sys.executable, [sys.executable, "-m", "frelweb", "worker"])
