"""An edit's old and new values in users' words, field by field."""

from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from django.db import models
from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from tgo_portal.core import formats

from .models import Entry

Row = TypeVar("Row", bound=models.Model)


class FieldChange(NamedTuple):
    """One field of an edit. A side is empty where there was, or is, no value."""

    label: str
    old: str
    new: str


class RowCache:
    """The rows that a page of entries names, each fetched once. One may have been deleted."""

    def __init__(self) -> None:
        self._found: dict[tuple[type[models.Model], str], Any] = {}

    def get(self, model: type[Row], pk: int | str) -> Row | None:
        key = (model, str(pk))
        if key not in self._found:
            self._found[key] = model._default_manager.filter(pk=pk).first()
        found: Row | None = self._found[key]
        return found


FieldWording = Callable[[Entry, RowCache], Iterable[FieldChange]]


def subject_id(entry: Entry, position: int = 1) -> str:
    """Return a number from the entry's subject, such as the 12 of `activity:12`."""
    return str(entry.subject.split(":")[position])


def named(kind: str, name: str) -> str:
    """Join a kind of thing and its name: “Meter: Gate”."""
    return f"{kind}: {name}"


def shown(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return _("Yes") if value else _("No")
        case Decimal():
            return formats.exact(value)
        case date():
            return formats.day(value)
    return str(value)


def shown_day(written: str | None) -> str:
    return formats.day(date.fromisoformat(written)) if written else ""


def one_field(
    label: Promise | str, old: str, new: str, show: Callable[[Any], str] = shown
) -> FieldWording:
    """Word an edit of one field, whose values are under the keys `old` and `new` of the data.

    Release 1.0.0 did not keep every old value, and such an entry has no field to show.
    """

    def fields(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
        if old in entry.data:
            yield FieldChange(str(label), show(entry.data[old]), show(entry.data[new]))

    return fields


def model_fields(model: type[models.Model], *, without: Collection[str] = ()) -> FieldWording:
    """Word an entry's `changes` by the names and types of a model's fields."""

    def fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
        changes = entry.data.get("changes", {})
        for field in model._meta.fields:
            if field.name in changes and field.name not in without:
                old, new = (_field_value(field, value, rows) for value in changes[field.name])
                if old or new:
                    yield FieldChange(capfirst(str(field.verbose_name)), old, new)

    return fields


def _field_value(field: "models.Field[Any, Any]", stored: Any, rows: RowCache) -> str:
    if stored in (None, ""):
        return ""
    if isinstance(field, models.ForeignKey):
        return shown(rows.get(field.related_model, stored))
    return shown(dict(field.flatchoices).get(stored, field.to_python(stored)))
