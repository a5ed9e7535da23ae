"""The audit entries about periods and readings, in words."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, model_fields, shown_day, subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats
from tgo_portal.core.series_names import series_words
from tgo_portal.projects.field_wording import cell_of, series_in_words
from tgo_portal.projects.models import Activity

from .models import EstimatedGap, Practice


def about_period(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    """Make the wording of an entry made by `periods.record`. The words may use %(span)s."""

    def describe(data: dict[str, Any]) -> str:
        span = Period(date.fromisoformat(data["start"]), date.fromisoformat(data["end"]))
        return str(words) % (data | {"span": formats.span(span)})

    return describe


def _reading(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    data, activity = entry.data, rows.get(Activity, subject_id(entry, 2))
    old = _amount(data["old"], data.get("old_unit", data["unit"]))
    yield FieldChange(
        series_in_words(activity, cell_of(entry)), old, _amount(data["new"], data["unit"])
    )


def _amount(figure: str | None, unit: str) -> str:
    return f"{formats.measured(Decimal(figure))} {formats.unit(unit)}" if figure else ""


def _dates(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    labels, now = (_("First day"), _("Last day")), (entry.data["start"], entry.data["end"])
    for label, old, new in zip(labels, entry.data["old"], now, strict=True):
        if old != new:
            yield FieldChange(str(label), shown_day(old), shown_day(new))


def _estimate(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    old, new = (
        formats.estimate_in_words(EstimatedGap(**details).estimate)
        if details
        else str(_("Measured"))
        for details in (entry.data["old"], entry.data["new"])
    )
    activity = rows.get(Activity, subject_id(entry, 2))
    yield FieldChange(series_in_words(activity, cell_of(entry)), old, new)


def _practice(data: dict[str, Any]) -> str:
    words = _("%(sites)s: changed the source or method of %(series)s, from %(span)s")
    return about_period(words)(data | {"series": series_words(data["parameter"])})


wording.register(
    {
        "period.opened": about_period(_("Opened the period %(span)s")),
        "period.moved": Edit(about_period(_("Changed a period's dates to %(span)s")), _dates),
        "period.removed": about_period(_("Removed the period %(span)s")),
        "practice.stated": Edit(_practice, model_fields(Practice)),
        "reading.changed": Edit(_("%(activity)s: changed a reading"), _reading),
        "estimate.changed": Edit(_("%(activity)s: changed how a reading is estimated"), _estimate),
    }
)
