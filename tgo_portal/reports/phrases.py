"""What the report, the workbook and the bundle all say about a dossier."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.cells import Cell, Slot
from methodologies.engine.faults import by_cause
from methodologies.engine.trace import Quantity
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier, PracticeRecord
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .input_tables import item_label


def status(dossier: Dossier) -> str:
    if dossier.is_forecast:
        registered = _("Registered forecast, version %(version)s") % {"version": dossier.version}
        return registered if dossier.version else _("Forecast")
    if dossier.version is not None:
        return _("Submission %(number)s") % {"number": dossier.version}
    return _("Draft, provisional") if dossier.provisional else _("Draft")


def fingerprint(dossier: Dossier) -> str:
    return _("Fingerprint") + f": {dossier.fingerprint}"


def headline(name: str) -> str:
    return {
        "BE": _("Baseline emissions"),
        "PE": _("Project emissions"),
        "LE": _("Leakage emissions"),
        "ER": _("Emission reduction"),
        "credits": _("Credits"),
    }[name]


def no_baseline() -> str:
    return _("There is no baseline: this is a statement of emissions, not a reduction.")


def activity_name(activity: ActivityRecord) -> str:
    return activity.name or say(activity.result.title)


def methodology(activity: ActivityRecord) -> str:
    result = activity.result
    if result.entered:
        return _("%(code)s (figures entered)") % {
            "code": activity.companion or _("Other methodology")
        }
    if not result.version:
        return result.methodology
    return _("%(code)s version %(version)s") % {
        "code": result.methodology,
        "version": result.version,
    }


class Requirement(NamedTuple):
    """The source and method that a parameter should have, which may not be the project's."""

    label: str
    words: str


def requirement(quantity: Quantity) -> Requirement:
    """Attribute the words to the methodology only where they come from one of its clauses."""
    asked = " · ".join(filter(None, [say(quantity.data_source), say(quantity.method)]))
    if asked and quantity.clause.startswith("§"):
        return Requirement(_("Methodology asks"), f"{asked} ({quantity.clause})")
    return Requirement(_("Guidance"), asked)


def practice_lines(practice: PracticeRecord) -> list[str]:
    said = {_("Data source"): practice.source, _("Method"): practice.method}
    return [f"{label}: {words}" for label, words in said.items() if words]


def caveat(result: Result) -> str:
    """Return the warning that a methodology was written without its document, if it was."""
    found = (one for one in result.notices if one.code == "reconstructed_methodology")
    return next((say(notice.message) for notice in found), "")


def faults(dossier: Dossier, activity: ActivityRecord) -> list[str]:
    """One line for each cause, with all of its months."""
    slots = by_cause(dossier.faults[activity.id])
    return [
        ": ".join(filter(None, [series(activity, Cell(f.parameter, f.item), when), say(f.message)]))
        for f, when in slots.items()
    ]


def cell_in_words(activity: ActivityRecord, where: Cell) -> str:
    return series(activity, where, [where.slot])


def series(activity: ActivityRecord, which: Cell, slots: Iterable[str]) -> str:
    """Name a series in words as well as by name, since the name is not always the document's
    symbol.
    """
    quantity = activity.result.quantities.get(which.parameter)
    item = item_label(quantity, which.item) if quantity else which.item
    name = f"{which.parameter} ({item})" if item else which.parameter
    when = months(activity.result, slots)
    return f"{say(quantity.label)}, {name} {when}".strip() if quantity else f"{name} {when}".strip()


def months(result: Result, slots: Iterable[str]) -> str:
    return ", ".join(_spans(result.period.months, slots))


def _spans(months: Sequence[str], slots: Iterable[str]) -> Iterator[str]:
    """Name months that follow one another as one span, and years alone."""
    wanted = set(slots)
    for slot in sorted(wanted - {"", *months}):
        yield formats.year(slot) if Slot(slot).is_year else slot  # a refused one may be anything
    for is_wanted, run in groupby(months, wanted.__contains__):
        if is_wanted:
            first, *rest = map(formats.slot, run)
            yield f"{first} – {rest[-1]}" if rest else first
