"""Comparing a field's values as they are meant, however they were written."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from enum import StrEnum

from django.core.exceptions import ValidationError

from methodologies.engine.numbers import plain
from tgo_portal.core import typed


class FieldKind(StrEnum):
    TEXT = "text"
    NUMBER = "number"
    DAY = "day"
    CHOICE = "choice"  # a list or radio buttons
    TICKS = "ticks"  # checkboxes, or a list that takes several
    HIDDEN = "hidden"

    @property
    def is_typed(self) -> bool:
        return self in (FieldKind.TEXT, FieldKind.NUMBER, FieldKind.DAY)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def digests(values: Iterable[str], kind: FieldKind) -> list[str]:
    """Return what is compared of a field. An empty field and an absent one both give nothing."""
    meant = [_as_meant(value, kind) for value in values]
    if kind == FieldKind.TICKS:
        meant.sort()
    while meant and not meant[-1]:
        meant.pop()
    return [digest(value) for value in meant]


def _as_meant(value: str, kind: FieldKind) -> str:
    value = "\n".join(value.strip().splitlines())
    with suppress(ValidationError):
        if value and kind == FieldKind.NUMBER:
            return plain(typed.number(value))
        if value and kind == FieldKind.DAY:
            return typed.day(value).isoformat()
    return value
