"""Naming a drawn form's fields and values in the words that its page uses."""

from collections.abc import Sequence
from itertools import zip_longest

from .markup import DrawnField, Element


def label_of(fields: Sequence[DrawnField]) -> str:
    """Name a field, or several that go together, after the groups that hold it."""
    first = fields[0].controls[0]
    parts = [_group_label(ancestor) for ancestor in first.iterancestors()][::-1]
    if len(fields) == 1 and len(fields[0].controls) == 1:
        parts.append(_own_label(first))
    new = [part for at, part in enumerate(parts) if not _is_said_again(part, parts[at + 1 :])]
    return " · ".join(filter(None, new)) or fields[0].name


def in_words(fields: Sequence[DrawnField], values: Sequence[Sequence[str]]) -> str:
    """Write each field's values side by side, a line to a row, and a choice by its label."""
    columns = [
        [_choice_label(field, value) for value in own]
        for field, own in zip(fields, values, strict=True)
    ]
    rows = (", ".join(filter(None, row)) for row in zip_longest(*columns))
    return "\n".join(rows).strip()


def _is_said_again(label: str, inner_labels: Sequence[str]) -> bool:
    return any(inner.startswith(label) for inner in inner_labels)


def _choice_label(field: DrawnField, value: str) -> str:
    for control in field.controls:
        if control.get("type") in ("checkbox", "radio") and control.get("value", "on") == value:
            return _own_label(control)
        for option in control.iter("option"):
            if option.get("value") == value:
                return _text(option)
    return value


def _own_label(control: Element) -> str:
    named = control.xpath("ancestor::form//label[@for=$id]", id=control.get("id", ""))
    labels = named or control.xpath("ancestor::label")
    return str(control.get("aria-label") or (_text(labels[0]) if labels else ""))


def _group_label(element: Element) -> str:
    if label := element.get("data-label"):
        return str(label)
    if element.tag == "fieldset" and (legend := element.find("legend")) is not None:
        return _text(legend)
    return str(element.get("aria-label", "")) if element.get("role") == "group" else ""


def _text(element: Element) -> str:
    return " ".join(element.text_content().split()).removesuffix("*")
