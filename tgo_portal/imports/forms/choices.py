"""What the column form offers: series in words, the units that suit them, and other columns."""

from collections.abc import Iterable, Iterator
from functools import cache

from django.utils.translation import gettext as _

from methodologies import logs
from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Parameter
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import series_label
from tgo_portal.imports.reader import MONTHLY, TableLayout
from tgo_portal.projects.setup import Setup

Choices = list[tuple[str, str]]

DATE_PARTS = ("date", "end", "day", "year", "time")  # the fields of a DateLayout

_USUAL_UNITS = (
    *("kWh", "MWh", "GWh", "Wh", "kJ", "MJ", "GJ", "TJ", "g", "kg", "t", "L", "kL", "m3"),
    *("Nm3", "scf", "MMscf", "m", "km", "m2", "rai", "ha", "%", "mg/L", "g/L", "kg/m3"),
)


def series_choices(setup: Setup) -> Iterator[tuple[str, str]]:
    """Offer each series, and each parameter that has named items as one split by a column."""
    readings = setup.requirements.readings
    for parameter in dict.fromkeys(series.parameter for series in readings):
        items = [series.item for series in readings if series.parameter is parameter]
        for item in items:
            label = formats.say(series_label(parameter, item))
            yield f"series|{parameter.name}|{item}", f"{label} ({parameter.name})"
        if any(items):
            words = _("%(series)s: split by another column")
            yield f"split|{parameter.name}|", words % {"series": formats.say(parameter.label)}


def date_choices() -> Choices:
    return [
        ("dates|date|", _("Months, days, or the first day of a span")),
        ("dates|end|", _("The last day of a span")),
        ("dates|day|", _("Day of the month")),
        ("dates|year|", _("Year")),
        ("dates|time|", _("Time of day")),
    ]


def other_choices() -> Choices:
    return [
        ("use|ref|", _("References, such as ticket numbers")),
        ("use|note|", _("Notes")),
        ("out||", _("Nothing to import: leave it out")),
    ]


def method_choices(parameter: Parameter, current: str) -> Choices:
    usual = logs.usual_methods_for(parameter)
    offered = [one for one in logs.methods_for(parameter) if one in usual or one.key == current]
    methods = [(one.key, formats.say(one.sentence_for(parameter))) for one in offered]
    return [
        ("", _("Work it out from the sheet")),
        (MONTHLY, _("We have a monthly figure")),
        *methods,
    ]


def unit_choices(own: str, others: Iterable[str] = ()) -> Choices:
    """Offer the units that can be converted to this one. The empty choice follows the sheet."""
    offered = dict.fromkeys(filter(None, [own, *_convertible(own), *others]))
    words = _("As the sheet says, or else %(unit)s") % {"unit": _unit_name(own)}
    return [("", words), *((unit, _unit_name(unit)) for unit in offered)]


def scale_choices(current: str) -> Choices:
    scales = {"1": _("As written"), "1000": _("In thousands"), "1000000": _("In millions")}
    return list((scales | {current: scales.get(current, f"× {current}")}).items())


def column_choices(table: TableLayout, without: str) -> Choices:
    others = [c for c in table.columns if c.at != without and c.at not in table.dates.columns]
    return [("", "—"), *((c.at, f"{c.at} · {c.header[:60]}" if c.header else c.at) for c in others)]


def _unit_name(unit: str) -> str:
    return formats.unit(unit) or _("a plain number")


@cache
def _convertible(own: str) -> list[str]:
    found = []
    for unit in _USUAL_UNITS:
        try:
            units.ratio(unit, own)
        except Invalid:
            continue
        found.append(unit)
    return found
