"""A file as an HTTP response, under a name that is safe in a header and on any disk."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

_LONGEST_NAME = 80
_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "html": "text/html; charset=utf-8",
    "json": "application/json",
    "py": "text/x-python; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(content: str | bytes, name: str, extension: str) -> HttpResponse:
    stem = slugify(name, allow_unicode=True)
    if len(stem) > _LONGEST_NAME:
        # The end of a name is where it says "stand-in".
        stem = f"{stem[: _LONGEST_NAME // 2]}-{stem[-_LONGEST_NAME // 2 :]}"
    response = HttpResponse(content, content_type=_TYPES[extension])
    response["Content-Disposition"] = content_disposition_header(True, f"{stem or 'frel'}.{extension}") or ""
    return response
