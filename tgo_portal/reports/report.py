"""The monitoring report. It is drawn from the dossier alone, so a frozen one never changes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.core.formats import say

from . import charts, evidence_index, fonts, phrases, summary, workings
from .evidence_index import Exhibit
from .parameters import ParameterTables
from .pdf import to_pdf

_SAID_ELSEWHERE = ("default_overridden", "entered")  # notices that have a place of their own
_ROOM_ON_COVER = 600  # characters of the developer's, at the usual size of type


@dataclass(frozen=True)
class ReportSection:
    title: str
    template: str = ""
    context: dict[str, Any] = field(default_factory=dict)
    sections: list["ReportSection"] = field(default_factory=list)
    activity: str = ""  # for the running header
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
    """Render the report, with the fingerprint as its file identifier for `verify` to find."""
    return to_pdf(render_html(dossier, language), on_page, dossier.fingerprint)


def render_html(dossier: Dossier, language: str) -> str:
    with translation.override(language):
        context = {
            "dossier": dossier,
            "front": dossier.front,
            "title": say(dossier.title),
            "other_titles": set(dossier.title) - {say(dossier.title), ""},
            "crowded": _is_crowded(dossier),
            "status": phrases.status(dossier),
            "watermark": None if dossier.version else fonts.outline(_("Draft").upper()),
            "figures": summary.key_figures(dossier),
            "methodologies": dict.fromkeys(map(phrases.methodology, dossier.activities)),
            "sections": list(_sections(dossier)),
        }
        return render_to_string("reports/pdf/report.html", context)


def _is_crowded(dossier: Dossier) -> bool:
    texts = [*dossier.title, *dossier.title]  # twice, for its larger type
    if front := dossier.front:
        texts += [front.developer, front.owner, front.location, front.coordinates]
        texts += [front.project_type, front.preparer, front.contact]
    return sum(map(len, texts)) > _ROOM_ON_COVER


def _sections(dossier: Dossier) -> Iterator[ReportSection]:
    exhibits = evidence_index.exhibits(dossier)
    if dossier.provisional:
        yield _gaps(dossier)
    if dossier.front:
        said = {"front": dossier.front, "amendments": dossier.amendments}
        yield ReportSection(_("How the project ran"), "operation", said)
    if len(dossier.activities) == 1:
        [activity] = dossier.activities
        yield from _activity(dossier, activity, exhibits, _results(dossier, _("Results")))
    else:
        yield _results(dossier, _("Summary of the activities"))
        for activity in dossier.activities:
            table = summary.of_activity(dossier, activity)
            results = ReportSection(_("Results"), "figures", {"table": table})
            name = phrases.activity_name(activity)
            parts = list(_activity(dossier, activity, exhibits, results))
            yield ReportSection(
                _("Activity: %(name)s") % {"name": name}, sections=parts, activity=name
            )
    if dossier.warnings:
        yield _warnings(dossier)
    yield ReportSection(
        _("Index of evidence"), "evidence", {"exhibits": exhibits}, is_empty=not exhibits
    )


def _activity(
    dossier: Dossier, activity: ActivityRecord, exhibits: list[Exhibit], results: ReportSection
) -> Iterator[ReportSection]:
    result, parameters = activity.result, ParameterTables(activity, exhibits)
    notices = [
        text for notice, text in result.notice_texts.items() if notice.code not in _SAID_ELSEWHERE
    ]
    context = {
        "activity": activity,
        "result": result,
        "methodology": phrases.methodology(activity),
        "parameters": parameters,
        "charts": charts.of_readings(result),
        "notes": [(phrases.cell_in_words(activity, cell), note) for cell, note in activity.notes],
        "groups": list(workings.groups(result, with_baseline=result.has_baseline)),
        "notices": notices,
        "same_rulings": _same_rulings(dossier, activity),
    }
    yield ReportSection(_("Methodology and eligibility"), "methodology", context)
    if result.entered:
        yield ReportSection(_("Entered figures"), "monitored", context)
    else:
        yield ReportSection(_("Fixed parameters"), "fixed", context)
        yield ReportSection(_("Monitored parameters"), "monitored", context)
        yield ReportSection(_("Calculation"), "calculation", context)
    yield results
    if notices or not result.entered:
        yield ReportSection(_("Rulings, notices and overridden defaults"), "remarks", context)


def _same_rulings(dossier: Dossier, activity: ActivityRecord) -> str:
    """The name of an earlier activity whose part already lists them."""
    rulings = activity.result.rulings
    first = next(a for a in dossier.activities if a.result.rulings == rulings)
    return "" if first is activity or activity.result.entered else phrases.activity_name(first)


def _results(dossier: Dossier, title: str) -> ReportSection:
    context = {
        "dossier": dossier,
        "totals": dossier.totals,
        "by_year": summary.by_year(dossier),
        "by_activity": summary.by_activity(dossier) if len(dossier.activities) > 1 else None,
        "comparison": summary.comparison(dossier),
        "charts": charts.of_results(dossier),
    }
    return ReportSection(title, "results", context)


def _gaps(dossier: Dossier) -> ReportSection:
    gaps = [(phrases.activity_name(a), phrases.faults(dossier, a)) for a in dossier.activities]
    return ReportSection(_("What is missing"), "gaps", {"gaps": gaps})


def _warnings(dossier: Dossier) -> ReportSection:
    names = {a.id: phrases.activity_name(a) for a in dossier.activities}
    warnings = [
        (names.get(warning.activity_id or 0, "") if len(names) > 1 else "", warning)
        for warning in dossier.warnings
    ]
    return ReportSection(_("Warnings and their explanations"), "warnings", {"warnings": warnings})
