"""The audit entries about forecasts, in words."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text
from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats
from tgo_portal.reports.pdd.details import NARRATIVES

from .phrases import quantity_in_words
from .quantities import YearlyQuantity


def _quantity_fields(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    label = formats.say(Text(**entry.data["label"]))
    yield FieldChange(label, _shown(entry.data["old"]), _shown(entry.data["new"]))


def _narrative_fields(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    for key, (old, new) in entry.data["changes"].items():
        label = NARRATIVES[key].title if key in NARRATIVES else _("The project's reason")
        yield FieldChange(str(label), old or "", new or "")


def _shown(data: dict[str, Any] | None) -> str:
    if data is None:
        return ""
    value, growth = (data[name] and Decimal(data[name]) for name in ("value", "growth"))
    years = {int(year): Decimal(figure) for year, figure in data["years"].items()}
    said = quantity_in_words(YearlyQuantity(value, data["unit"], growth, years))
    return " · ".join(filter(None, [said, data["basis"]]))


wording.register(
    {
        "forecast.quantity_changed": Edit(
            _("%(activity)s: changed a forecast quantity"), _quantity_fields
        ),
        "forecast.described": Edit(_("Changed the texts of the PDD draft"), _narrative_fields),
        "forecast.registered": _("Registered version %(version)s of the forecast"),
    }
)
