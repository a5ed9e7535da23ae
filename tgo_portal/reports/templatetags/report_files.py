"""Template tags for the report's pages, and for a submitted version's downloads."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import template
from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from methodologies.engine.trace import Quantity
from tgo_portal.calculation.dossier.records import MeterRecord
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import formats
from tgo_portal.core.equations import symbol_html
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.reports import phrases, unprintable
from tgo_portal.reports.download_panel import DownloadPanel
from tgo_portal.reports.parameters import ValueRow

register = template.Library()


@register.inclusion_tag("reports/files.html")
def submitted_files(snapshot: Snapshot, url: str, offers_forms: bool = False) -> dict[str, Any]:
    return DownloadPanel(snapshot.period, snapshot, offers_forms).context(url)


@register.simple_tag
def requirement(quantity: Quantity) -> phrases.Requirement:
    return phrases.requirement(quantity)


@register.inclusion_tag("reports/pdf/value_notes.html")
def value_notes(rows: Sequence[ValueRow]) -> dict[str, list[str]]:
    """Explain the marks that a table of values has."""
    notes = []
    if any("§" in line for row in rows for line in row.provenance):
        notes.append(_("§ refers to a clause of the methodology."))
    if any(row.from_library for row in rows):
        notes.append(
            _(
                "From the factor library, each year takes the value that was in force on its "
                "first day inside the period."
            )
        )
    if any(row.unconfirmed for row in rows):
        notes.append(
            _("An unconfirmed value has not yet been checked against its original announcement.")
        )
    return {"notes": notes}


@register.filter
def in_pairs(things: Iterable[Any]) -> list[list[Any]]:
    """Group charts two to a row."""
    listed = list(things)
    return [listed[start : start + 2] for start in range(0, len(listed), 2)]


@register.filter
def meter_details(meter: MeterRecord) -> str:
    """Name a meter, with its item, serial number and capacity where it has them."""
    parts = [f"{meter.name} ({meter.measures.item})" if meter.measures.item else meter.name]
    if meter.serial:
        parts.append(_("serial number") + f" {meter.serial}")
    if meter.capacity_kw:
        parts.append(f"{formats.exact(meter.capacity_kw)} kW")
    if meter.maximum_error:
        parts.append(_("maximum error") + f" {formats.exact(meter.maximum_error)}%")
    if meter.utility:
        parts.append(_("the utility's billing meter"))
    return ", ".join(parts)


@register.simple_tag
def line_subject(symbol: str, item: str) -> str:
    """Write the symbol and the item that begin a worked line, each followed by a space."""
    parts = [symbol_html(symbol) if symbol else "", item]
    return format_html_join("", "{} ", ([part] for part in parts if part))


@register.inclusion_tag("reports/unprintable.html")
def unprintable_characters(period: MonitoringPeriod) -> dict[str, Any]:
    """Warn of the characters that an open period's PDF cannot draw."""
    return {"found": unprintable.in_period(period) if period.is_open else []}
