"""Reads a page as a person, or their browser, would."""

import html
import json
import re
from html.parser import HTMLParser


def words(response) -> str:
    markup = re.sub(r"<(script|style).*?</\1>", " ", response.text, flags=re.DOTALL)
    markup = re.sub(r"</?(sub|strong|a|span)\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def chart(response, key) -> dict:
    return json.loads(re.search(rf'<script id="spec-{key}"[^>]*>(.*?)</script>', response.text, re.DOTALL)[1])


def shown_values(form) -> dict:
    """What a browser would send if nothing in the form were changed."""
    return {field.name: field.value() for field in form if field.value() is not None}


class Elements(HTMLParser):
    """Every start tag, as (name, attributes, whether a label encloses it)."""

    def __init__(self, response):
        super().__init__()
        self.found, self.in_label = [], False
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        self.in_label |= tag == "label"
        self.found.append((tag, dict(attributes), self.in_label))

    def handle_endtag(self, tag):
        self.in_label &= tag != "label"


def form_values(response):
    """What a browser would send from the page's form, untouched."""
    form = response.context["form"]
    return {name: form[name].value() for name in form.fields if form[name].value() not in (None, False)}
