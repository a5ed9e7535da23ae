"""The old and new of a set-up, of a fixed value and of an item's name, in users' words."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from methodologies import catalogue
from methodologies.engine.cells import Cell
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Parameter
from methodologies.engine.units import FUEL_UNIT
from methodologies.logs import METHODS
from tgo_portal.audit.fields import FieldChange, RowCache, model_fields, named, shown, subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.core.series_names import (
    series_words,
)

from .expected import ExpectedYear
from .models import Activity, CreditingPeriod
from .setup import EVERY_DAY


class Statement(NamedTuple):
    """One thing that a set-up says."""

    label: str
    value: str


Statements = Iterator[tuple[object, Statement]]  # each under a key, since labels can repeat


def series_in_words(activity: Activity | None, cell: Cell) -> str:
    """Name a series and its slot. Only its symbol is known once the activity has been removed."""
    name = _series(activity.methodology if activity else None, *cell.series)
    return " · ".join(filter(None, [name, formats.slot(cell.slot)]))


def cell_of(entry: Entry) -> Cell:
    return Cell(entry.data["parameter"], entry.data["item"], entry.data.get("slot", ""))


def setup_fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    """Word a change of set-up, with a line for each condition, source, option and method."""
    # For each field: what it states, and what holds where it is silent.
    stated: dict[str, tuple[Callable[[Methodology, Any], Statements], str]] = {
        "conditions": (_conditions, _("Not confirmed")),
        "blocks": (_blocks, _("Declared absent")),
        "options": (_options, ""),
        "sources": (_sources, _("Declared absent")),
        "fuel_units": (_fuel_units, ""),
        "methods": (_methods, _("We have a monthly figure")),
    }
    yield from model_fields(Activity, without=[*stated, "code", "version"])(entry, rows)
    changes, methodology = entry.data.get("changes", {}), _methodology(entry, rows)
    if "code" in changes:
        yield FieldChange(_("Methodology"), "", f"{methodology.code} {methodology.version}".strip())
    for name, (statements, otherwise) in stated.items():
        before, after = changes.get(name, ([], []))
        old, new = (dict(statements(methodology, side or {})) for side in (before, after))
        for key, (label, _stated) in (old | new).items():
            was, now = (side[key].value if key in side else otherwise for side in (old, new))
            if was != now:
                yield FieldChange(label, "" if before is None else was, now)


def crediting_period_fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    """Word a change of a crediting period, with a line for each row of the PDD's table."""
    yield from model_fields(CreditingPeriod, without=["expected_by_year"])(entry, rows)
    sides = entry.data.get("changes", {}).get("expected_by_year", ([], []))
    old, new = (dict(map(ExpectedYear.from_json, side or ())) for side in sides)
    for span in old | new:
        if old.get(span) != new.get(span):
            was, now = (formats.tonnes(side[span]) if span in side else "" for side in (old, new))
            yield FieldChange(named(_("Expected ER (tCO₂e)"), formats.span(span)), was, now)


def move_fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    changes = entry.data["changes"]
    old, new = (f"{changes['code'][1]} {version}".strip() for version in changes["version"])
    if old != new:
        yield FieldChange(_("Methodology"), old, new)
    yield from model_fields(Activity, without=["code", "version"])(entry, rows)


def fixed_value_fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    data, activity = entry.data, rows.get(Activity, subject_id(entry))
    label = series_in_words(activity, cell_of(entry))
    parameter = activity.methodology.parameters.get(data["parameter"]) if activity else None
    if data["old"] != data["new"]:
        yield FieldChange(label, _value(parameter, data["old"]), _value(parameter, data["new"]))
    if data["note"] != data.get("old_note", ""):
        # Release 1.0.0 did not keep the old note.
        unknown = _("Not recorded") if data["old"] else ""
        yield FieldChange(named(_("Source"), label), data.get("old_note", unknown), data["note"])
    old_size, new_size = data.get("sample_sizes", (None, None))
    if old_size != new_size:
        yield FieldChange(named(_("Sample size"), label), shown(old_size), shown(new_size))


def renamed_fields(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    activity = rows.get(Activity, subject_id(entry))
    label = series_in_words(activity, Cell(entry.data["parameter"]))
    yield FieldChange(named(_("Name"), label), entry.data["old"], entry.data["new"])


def _methodology(entry: Entry, rows: RowCache) -> Methodology:
    """Find the activity's methodology, which its first entry still names after its removal."""
    if activity := rows.get(Activity, subject_id(entry)):
        return activity.methodology
    first = Entry.objects.filter(chain=entry.chain, subject=entry.subject).earliest("number")
    return catalogue.find(first.data["changes"]["code"][1], first.data["changes"]["version"][1])


def _series(methodology: Methodology | None, name: str, item: str) -> str:
    parameter = methodology.parameters.get(name) if methodology else None
    return series_words(name, item) if parameter is None else say(parameter.in_words(item))


def _conditions(methodology: Methodology, keys: list[str]) -> Statements:
    for key, text in methodology.conditions.items():
        if key in keys:
            yield key, Statement(say(text), _("Confirmed"))


def _blocks(methodology: Methodology, keys: list[str]) -> Statements:
    for block in methodology.blocks:
        if block.key in keys:
            label = " · ".join(filter(None, [say(block.group), say(block.label)]))
            yield block.key, Statement(label, _("Declared present"))


def _options(methodology: Methodology, chosen: dict[str, str]) -> Statements:
    for name, option in methodology.options.items():
        if choice := option.choices.get(chosen.get(name, option.default) or ""):
            yield name, Statement(say(option.label), say(choice))


def _sources(methodology: Methodology, sources: list[list[str]]) -> Statements:
    for name, item in sources:
        yield (name, item), Statement(_series(methodology, name, item), _("Declared present"))


def _fuel_units(methodology: Methodology, units: dict[str, str]) -> Statements:
    amounts = [p for p in methodology.parameters.values() if p.unit == FUEL_UNIT]
    for fuel, unit in units.items():
        name = say(amounts[0].item_label(fuel)) if amounts else fuel
        yield fuel, Statement(named(_("Unit"), name), formats.unit(unit))


def _methods(methodology: Methodology, methods: list[list[str]]) -> Statements:
    for name, item, method in methods:
        label = named(_("Monitoring method"), _series(methodology, name, item))
        every_day = _("They are in the pens every day")
        yield (
            (name, item),
            Statement(label, every_day if method == EVERY_DAY else say(METHODS[method].label)),
        )


def _value(parameter: Parameter | None, stored: str | None) -> str:
    """Word a stored value: a choice, a row picked from a table, or a number with its unit."""
    if parameter is None:
        return stored or ""
    if not stored:
        return _unstated(parameter)
    words = {pick.key: pick.label for pick in parameter.picks} | dict(parameter.choices)
    if stored in words:
        return say(words[stored])
    try:
        number = formats.exact(Decimal(stored))
    except ArithmeticError:  # the name of a row in the factor library
        return stored
    return (
        number
        if parameter.unit in ("-", "fraction")
        else f"{number} {formats.unit(parameter.unit)}"
    )


def _unstated(parameter: Parameter) -> str:
    """Say what holds where the project states no value of its own."""
    if parameter.library:
        return _("Factor library")
    if isinstance(parameter.default, str):
        return named(_("Default"), _value(parameter, parameter.default))
    return _("Default") if parameter.default else ""
