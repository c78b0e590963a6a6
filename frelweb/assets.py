"""Serves plotly.js from the plotly package, so that it always matches the figures made in Python."""

from collections.abc import Iterator
from importlib.metadata import distribution
from typing import Any

from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage

_SCRIPT = "plotly.min.js"
_PREFIX = "plotly"


class _Storage(FileSystemStorage):
    prefix = _PREFIX


class PlotlyFinder(BaseFinder):
    """Finds `plotly/plotly.min.js`, and none of the data sets that lie beside it."""

    def __init__(self) -> None:
        self.storage = _Storage(str(distribution("plotly").locate_file("plotly/package_data")))

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path.replace("\\", "/") != f"{_PREFIX}/{_SCRIPT}":
            return []
        return [self.storage.path(_SCRIPT)] if find_all else self.storage.path(_SCRIPT)

    def list(self, ignore_patterns: Any) -> Iterator[tuple[str, FileSystemStorage]]:
        yield _SCRIPT, self.storage
