"""A series' past as a chart, and the log's entries as old and new values."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.core import charts, formats
from tgo_portal.factors import wording
from tgo_portal.factors.models import YEARLY, Factor

_FEWEST_YEARS, _MOST_YEARS = 6, 30
_FIELDS = {
    "value": _("Value"),
    "unit": _("Unit"),
    "entered": _("As typed"),
    "label_th": _("Name in Thai"),
    "label_en": _("Name in English"),
    "starts": _("First day"),
    "ends": _("Last day"),
    "announced_on": _("Announced on"),
    "source_th": _("Source in Thai"),
    "source_en": _("Source in English"),
    "reason": _("Reason for superseding"),
    "confirmed": _("Confirmed"),
    "checked_against": _("Checked against"),
    "unusual": _("Published despite a warning"),
    "file_name": _("The announcement's file"),
    "file_sha256": "SHA-256",
}


def chart(factors: list[Factor]) -> SafeString | None:
    """Chart the value in force as each year begins, among values of one series, item and unit."""
    factors = [factor for factor in factors if factor.status == Factor.Status.PUBLISHED]
    if not factors:
        return None
    dated = [day.year for factor in factors for day in (factor.starts, factor.ends) if day]
    last = max([*dated, timezone.localdate().year])
    first = min(dated) if factors[0].series in YEARLY else min([*dated, last - _FEWEST_YEARS + 1])
    years = range(first, last + 1)[-_MOST_YEARS:]
    values = [next((f.value for f in factors if f.applies_on(date(y, 1, 1))), None) for y in years]
    data = charts.ChartValues(formats.unit(factors[0].unit), values)
    return charts.bar_chart(wording.name(factors[0]), [formats.year(y) for y in years], data)


class AuditLine(NamedTuple):
    entry: Entry
    words: str
    changes: list[tuple[str, str, str]]  # a field, its old value and its new


def line(entry: Entry) -> AuditLine:
    return AuditLine(entry, describe(entry), list(_changes(entry.data.get("changes", {}))))


def _changes(changes: dict[str, list[Any]]) -> Iterator[tuple[str, str, str]]:
    for name, label in _FIELDS.items():
        if name in changes:
            old, new = (_shown(name, value) for value in changes[name])
            yield str(label), old, new


def _shown(name: str, logged: object) -> str:
    if logged is None:
        return formats.UNKNOWN
    match value := getattr(wording.logged({name: logged}), name):
        case bool():
            return gettext("Yes") if value else gettext("No")
        case Decimal():
            return formats.exact(value)
        case date():
            return formats.day(value)
    return str(value)
