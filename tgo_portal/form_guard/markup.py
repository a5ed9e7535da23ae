"""Reading a drawn form: its fields, their labels, and the values that a browser would send."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from urllib.parse import urljoin, urlsplit

from lxml import html

from .values import FieldKind

Element = Any  # lxml has no annotations

# A user's "<" is always escaped, so these find only what a template wrote.
POSTING_FORM = re.compile(r'<form\b[^>]*\s(?:method="post"|hx-post=).*?</form>', re.DOTALL)
_VISIBLE_CONTROL = re.compile(r'<(?:textarea|select|input(?![^>]*type="hidden"))\b')
_NOT_VALUES = {"file", "submit", "button", "reset", "image", "password"}


@dataclass
class DrawnField:
    """All of a form's controls that have one name."""

    name: str
    controls: list[Element] = field(default_factory=list)

    @cached_property
    def kind(self) -> FieldKind:
        first = self.controls[0]
        if first.get("type") == "checkbox" or first.get("multiple") is not None:
            return FieldKind.TICKS
        if first.get("type") == "radio" or first.tag == "select":
            return FieldKind.CHOICE
        if first.get("type") == "hidden":
            return FieldKind.HIDDEN
        if "figure" in first.classes or first.get("type") == "number":
            return FieldKind.NUMBER
        return FieldKind.DAY if "day" in first.classes else FieldKind.TEXT

    @cached_property
    def values(self) -> list[str]:
        return [value for control in self.controls for value in _values_of(control)]

    @property
    def is_merged(self) -> bool:
        return self.kind != FieldKind.HIDDEN or "data-merged" in self.controls[0].attrib

    @property
    def group(self) -> Element | None:
        """The element whose fields only make sense as one, if this is in any."""
        ancestors = self.controls[0].iterancestors()
        return next((one for one in ancestors if "data-together" in one.attrib), None)


class DrawnForm:
    """One form of the page at `address`."""

    def __init__(self, markup: str, address: str) -> None:
        self.markup, self.address = markup, address

    @property
    def has_fields(self) -> bool:
        """Whether it is more than buttons. This is known without parsing it."""
        return bool(_VISIBLE_CONTROL.search(self.markup))

    @cached_property
    def element(self) -> Element:
        return html.fragment_fromstring(self.markup)

    @property
    def action(self) -> str:
        written = self.element.get("hx-post") or self.element.get("action") or ""
        return str(urlsplit(urljoin(self.address, written)).path)

    @property
    def merges(self) -> bool:
        return bool(self.fields) and "data-no-merge" not in self.element.attrib

    @property
    def buttons(self) -> list[str]:
        return sorted({str(name) for name in self.element.xpath(".//button/@name")})

    @cached_property
    def fields(self) -> dict[str, DrawnField]:
        found: dict[str, DrawnField] = {}
        for control in self.element.iter("input", "select", "textarea"):
            name = control.get("name", "")
            is_sent = control.get("disabled") is None and control.get("type") not in _NOT_VALUES
            if is_sent and is_users_field(name):
                found.setdefault(name, DrawnField(name)).controls.append(control)
        return found


def forms_in(page: str, address: str) -> list[DrawnForm]:
    return [DrawnForm(markup, address) for markup in POSTING_FORM.findall(page)]


def is_users_field(name: str) -> bool:
    """Whether a field is the form's own, and neither Django's token nor one of the guard's."""
    return bool(name) and not name.startswith("_") and name != "csrfmiddlewaretoken"


def _values_of(control: Element) -> list[str]:
    if control.tag == "textarea":
        return [(control.text or "").removeprefix("\n")]
    if control.tag == "select":
        options = list(control.iter("option"))
        chosen = [option for option in options if option.get("selected") is not None]
        if control.get("multiple") is None:
            chosen = chosen[-1:] or options[:1]
        return [option.get("value", option.text_content()) for option in chosen]
    if control.get("type") in ("checkbox", "radio"):
        return [] if control.get("checked") is None else [control.get("value", "on")]
    return [control.get("value", "")]
