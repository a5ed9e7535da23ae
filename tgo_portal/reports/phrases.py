"""What the report, the workbook and the bundle all say about a dossier."""

from django.utils.translation import gettext as _

from methodologies import Refused
from tgo_portal.calculation.dossier import ActivityRecord, Dossier, Place
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .inputs import item_label


def status(dossier: Dossier) -> str:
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


def faults(dossier: Dossier, activity: ActivityRecord) -> list[str]:
    return Refused(dossier.faults[activity.id]).lines(formats.language())


def place(activity: ActivityRecord, where: Place) -> str:
    quantity = activity.result.quantities.get(where.parameter)
    item = item_label(quantity, where.item) if quantity else where.item
    name = f"{where.parameter} ({item})" if item else where.parameter
    return f"{name} {formats.slot(where.slot)}".strip()
