"""Values, and the log's entries about them, in words."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext, gettext_lazy

from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, shown
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats

from .models import Factor, FactorSeries

_FIELDS = {
    "value": gettext_lazy("Value"),
    "unit": gettext_lazy("Unit"),
    "entered": gettext_lazy("As typed"),
    "label_th": gettext_lazy("Name in Thai"),
    "label_en": gettext_lazy("Name in English"),
    "starts": gettext_lazy("First day"),
    "ends": gettext_lazy("Last day"),
    "announced_on": gettext_lazy("Announced on"),
    "source_th": gettext_lazy("Source in Thai"),
    "source_en": gettext_lazy("Source in English"),
    "reason": gettext_lazy("Reason for superseding"),
    "confirmed": gettext_lazy("Confirmed"),
    "checked_against": gettext_lazy("Checked against"),
    "unusual": gettext_lazy("Published despite a warning"),
    "file_name": gettext_lazy("The announcement's file"),
    "file_sha256": "SHA-256",
}


def name(factor: Factor) -> str:
    series = str(FactorSeries(factor.series).label)
    return f"{series}: {formats.say(factor.label)}" if factor.item else series


def amount(factor: Factor) -> str:
    return f"{formats.exact(factor.value)} {formats.unit(factor.unit)}"


def applies(factor: Factor) -> str:
    return days(factor.starts, factor.ends)


def days(starts: date | None, ends: date | None) -> str:
    """Name a span of days, writing whole calendar years as years."""
    whole = (not starts or f"{starts:%m%d}" == "0101") and (not ends or f"{ends:%m%d}" == "1231")
    first, last = (
        day and (formats.year(day.year) if whole else formats.day(day)) for day in (starts, ends)
    )
    if first and last:
        return first if first == last else f"{first} – {last}"
    if first:
        return gettext("from %(first)s") % {"first": first}
    return gettext("until %(last)s") % {"last": last} if last else gettext("all years")


def title(factor: Factor) -> str:
    return f"{name(factor)} ({applies(factor)})"


def gap(factor: Factor, starts: date, ends: date) -> str:
    return gettext(
        "%(name)s has no value for %(days)s. Periods that need one cannot be calculated until it "
        "is published."
    ) % {"name": name(factor), "days": days(starts, ends)}


def logged(data: dict[str, Any]) -> Factor:
    """The value as an entry recorded it."""
    fields = {f.name: f for f in Factor._meta.concrete_fields}
    return Factor(**{key: fields[key].to_python(value) for key, value in data.items()})


def _about(words: Promise | str) -> Edit:
    return Edit(lambda data: str(words) % {"factor": title(logged(data["factor"]))}, _fields)


def _of_request(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    """Word an entry about a draft or a file that waits for approval."""

    def sentence(data: dict[str, Any]) -> str:
        change = title(logged(data["factor"])) if "factor" in data else data["file"]
        return str(words) % (data | {"change": change})

    return sentence


def _fields(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    changes = entry.data["changes"]
    for field, label in _FIELDS.items():
        if field in changes:
            old, new = (
                shown(getattr(logged({field: value}), field)) if value is not None else ""
                for value in changes[field]
            )
            yield FieldChange(str(label), old, new)


wording.register(
    {
        "factor.drafted": _about(gettext_lazy("Drafted %(factor)s")),
        "factor.draft_changed": _about(gettext_lazy("Changed the draft of %(factor)s")),
        "factor.draft_discarded": _about(gettext_lazy("Discarded the draft of %(factor)s")),
        "factor.published": _about(gettext_lazy("Published %(factor)s")),
        "factor.kept": _about(gettext_lazy("Kept the earlier value in force as %(factor)s")),
        "factor.superseded": _about(gettext_lazy("Superseded %(factor)s")),
        "factor.confirmed": _about(gettext_lazy("Confirmed %(factor)s")),
        "factor.archived": _about(gettext_lazy("Added %(factor)s to the history")),
        "factor_approval.asked": _of_request(gettext_lazy("Asked for approval of %(change)s")),
        "factor_approval.given": _of_request(gettext_lazy("Approved %(change)s")),
        "factor_approval.refused": _of_request(
            gettext_lazy("Closed %(change)s unpublished: %(reason)s")
        ),
        "factors.imported": gettext_lazy("Imported %(file)s"),
    }
)
