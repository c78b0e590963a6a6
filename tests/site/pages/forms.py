"""The forms of a page, as a browser would send them."""

from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Form:
    action: str
    values: dict[str, list[str]] = field(default_factory=dict)
    buttons: list[dict[str, str]] = field(default_factory=list)
    """What each submit button adds."""
    names: set[str] = field(default_factory=set)


class _Reader(HTMLParser):
    def __init__(self, address):
        super().__init__()
        self.address, self.forms, self.outside = address, {}, []
        self.form = self.open_field = None

    def handle_starttag(self, tag, attributes):
        given = {name: value or "" for name, value in attributes}
        name, kind = given.get("name"), given.get("type", "submit" if tag == "button" else "")
        if tag == "form" and given.get("method") == "post":
            self.form = self.forms[given.get("id", len(self.forms))] = Form(given.get("action") or self.address)
        elif kind == "submit" and "form" in given:
            self.outside.append(given)
        elif self.form is None or "disabled" in given:
            return
        elif kind == "submit":
            self.form.buttons.append({name: given.get("value", "")} if name else {})
        elif tag == "option":
            if "selected" in given or not (self.open_field in self.form.values or self.is_multiple):
                kept = self.form.values.get(self.open_field, []) if self.is_multiple else []
                self.form.values[self.open_field] = [*kept, given["value"]]
        elif name and tag in ("input", "select", "textarea"):
            self.form.names.add(name)
            self.open_field, self.is_multiple = name, "multiple" in given
            if tag == "input" and kind != "file" and (kind not in ("checkbox", "radio") or "checked" in given):
                self.form.values.setdefault(name, []).append(given.get("value", "on" * (kind == "checkbox")))

    def handle_data(self, data):
        if self.form and self.open_field and self.lasttag == "textarea":
            self.form.values[self.open_field] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag == "textarea":
            self.open_field = None
        elif tag == "form":
            self.form = None


def forms_of(response) -> list[Form]:
    """Those that post."""
    reader = _Reader(response.wsgi_request.get_full_path())
    reader.feed(response.text)
    for button in reader.outside:
        reader.forms[button["form"]].buttons.append({button["name"]: button["value"]})
    return list(reader.forms.values())


def form_with(response, name) -> Form:
    return next(form for form in forms_of(response) if name in form.names)
