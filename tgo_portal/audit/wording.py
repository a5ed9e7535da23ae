"""Entries in words. Each app words its own codes in its `wording` module."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from django.utils.functional import Promise
from django.utils.module_loading import autodiscover_modules

from .fields import FieldChange, FieldWording, RowCache
from .models import Entry

# A lazy translation with %(placeholders)s, or a function of the entry's data.
Sentence = Promise | str | Callable[[dict[str, Any]], str]


class Edit(NamedTuple):
    """The wording of an entry that also shows each field's old and new value."""

    sentence: Sentence
    fields: FieldWording


class AuditLine(NamedTuple):
    """An entry as a page shows it."""

    entry: Entry
    words: str
    changes: list[FieldChange]


Wording = Sentence | Edit

_wordings: dict[str, Wording] = {}


def register(wordings: Mapping[str, Wording]) -> None:
    """Add wordings by code. The code of an edit needs an `Edit`."""
    _wordings.update(wordings)


@cache
def registered() -> Mapping[str, Wording]:
    autodiscover_modules("wording")
    return _wordings


def describe(entry: Entry) -> str:
    wording = registered().get(entry.code, entry.code)
    sentence = wording.sentence if isinstance(wording, Edit) else wording
    return sentence(entry.data) if callable(sentence) else str(sentence) % entry.data


def field_changes(entry: Entry, rows: RowCache) -> list[FieldChange]:
    wording = registered().get(entry.code)
    return list(wording.fields(entry, rows)) if isinstance(wording, Edit) else []


def lines(entries: Iterable[Entry]) -> list[AuditLine]:
    rows = RowCache()
    return [AuditLine(entry, describe(entry), field_changes(entry, rows)) for entry in entries]
