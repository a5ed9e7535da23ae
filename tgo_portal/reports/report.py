"""The monitoring report. It is drawn from the dossier alone, so a frozen one never changes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier import ActivityRecord, Dossier
from tgo_portal.core.formats import say

from . import charts, evidence_index, fonts, phrases, summary, workings
from .parameters import Parameters
from .pdf import to_pdf


@dataclass(frozen=True)
class Section:
    title: str
    template: str = ""
    context: dict[str, Any] = field(default_factory=dict)
    sections: list["Section"] = field(default_factory=list)
    is_empty: bool = False  # so it must not be left alone on the last page

    def body(self) -> str:
        return (
            render_to_string(f"reports/pdf/{self.template}.html", self.context)
            if self.template
            else ""
        )


def render_pdf(
    dossier: Dossier, language: str, on_page: Callable[[int], None] | None = None
) -> bytes:
    return to_pdf(render_html(dossier, language), on_page)


def render_html(dossier: Dossier, language: str) -> str:
    with translation.override(language):
        context = {
            "dossier": dossier,
            "front": dossier.front,
            "title": say(dossier.title),
            "other_titles": set(dossier.title) - {say(dossier.title), ""},
            "status": phrases.status(dossier),
            "watermark": None if dossier.version else fonts.outline(_("Draft").upper()),
            "figures": summary.key_figures(dossier),
            "methodologies": dict.fromkeys(map(phrases.methodology, dossier.activities)),
            "sections": list(_sections(dossier)),
        }
        return render_to_string("reports/pdf/report.html", context)


def _sections(dossier: Dossier) -> Iterator[Section]:
    if dossier.provisional:
        yield _gaps(dossier)
    if dossier.front:
        yield Section(_("How the project ran"), "operation", {"front": dossier.front})
    if len(dossier.activities) == 1:
        [activity] = dossier.activities
        yield from _activity(dossier, activity, _results(dossier, _("Results")))
    else:
        yield _results(dossier, _("Summary of the activities"))
        for activity in dossier.activities:
            table = summary.of_activity(dossier, activity)
            results = Section(_("Results"), "figures", {"table": table})
            title = _("Activity: %(name)s") % {"name": phrases.activity_name(activity)}
            yield Section(title, sections=list(_activity(dossier, activity, results)))
    if dossier.warnings:
        yield _warnings(dossier)
    exhibits = evidence_index.exhibits(dossier)
    yield Section(_("Index of evidence"), "evidence", {"exhibits": exhibits}, is_empty=not exhibits)


def _activity(dossier: Dossier, activity: ActivityRecord, results: Section) -> Iterator[Section]:
    result, parameters = activity.result, Parameters(activity)
    context = {
        "activity": activity,
        "result": result,
        "methodology": phrases.methodology(activity),
        "parameters": parameters,
        "charts": charts.of_readings(result),
        "notes": [(phrases.place(activity, place), note) for place, note in activity.notes],
        "groups": list(workings.groups(result, with_baseline=result.has_baseline)),
        "notices": [notice for notice in result.notices if notice.code != "default_overridden"],
    }
    yield Section(_("Methodology and eligibility"), "methodology", context)
    if result.entered:
        yield Section(_("Entered figures"), "monitored", context)
    else:
        yield Section(_("Fixed parameters"), "fixed", context)
        yield Section(_("Monitored parameters"), "monitored", context)
        yield Section(_("Calculation"), "calculation", context)
    yield results
    yield Section(_("Rulings, notices and overridden defaults"), "remarks", context)


def _results(dossier: Dossier, title: str) -> Section:
    context = {
        "dossier": dossier,
        "totals": dossier.totals,
        "by_year": summary.by_year(dossier),
        "by_activity": summary.by_activity(dossier) if len(dossier.activities) > 1 else None,
        "comparison": summary.comparison(dossier),
        "charts": charts.of_results(dossier),
    }
    return Section(title, "results", context)


def _gaps(dossier: Dossier) -> Section:
    gaps = [(phrases.activity_name(a), phrases.faults(dossier, a)) for a in dossier.activities]
    return Section(_("What is missing"), "gaps", {"gaps": gaps})


def _warnings(dossier: Dossier) -> Section:
    names = {a.id: phrases.activity_name(a) for a in dossier.activities}
    warnings = [
        (names.get(warning.activity_id or 0, "") if len(names) > 1 else "", warning)
        for warning in dossier.warnings
    ]
    return Section(_("Warnings and their explanations"), "warnings", {"warnings": warnings})
