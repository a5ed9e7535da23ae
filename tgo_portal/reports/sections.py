"""The sections that reports and annexes are made of: each a title, its content and a template."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.faults import Notice
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier, ExplainedWarning

from . import activity_days, charts, phrases, summary, workings
from .evidence_index import Exhibit
from .parameters import ParameterTables

_SAID_ELSEWHERE = ("default_overridden", "entered")  # notices that have a place of their own


@dataclass(frozen=True)
class ReportSection:
    title: str
    template: str = ""
    context: dict[str, Any] = field(default_factory=dict)
    sections: list["ReportSection"] = field(default_factory=list)
    activity: str = ""  # for the running header
    is_empty: bool = False  # so it must not be left alone on the last page
    name: str = ""  # in a form template, if it is not its template's

    @property
    def placeholder(self) -> str:
        """The name under which a form template asks for it."""
        name = self.name or self.template.rpartition("/")[2]
        return "section.results" if name in ("summary", "figures") else f"section.{name}"

    def body(self) -> str:
        return (
            render_to_string(f"reports/pdf/{self.template}.html", self.context)
            if self.template
            else ""
        )


def gaps(dossier: Dossier, activities: Iterable[ActivityRecord]) -> ReportSection:
    found = [(phrases.activity_name(a), phrases.faults(dossier, a)) for a in activities]
    return ReportSection(_("What is missing"), "gaps", {"gaps": found})


def results(dossier: Dossier, title: str) -> ReportSection:
    names = list(map(phrases.activity_name, dossier.activities))
    context = {
        "dossier": dossier,
        "totals": dossier.totals,
        "by_year": summary.by_year(dossier),
        "by_activity": summary.by_activity(dossier, names) if len(names) > 1 else None,
        "comparison": summary.comparison(dossier),
        "charts": charts.of_results(dossier),
    }
    return ReportSection(title, "results", context)


def own_results(activity: ActivityRecord) -> ReportSection:
    return ReportSection(_("Results"), "figures", {"table": summary.of_activity(activity)})


def part(
    dossier: Dossier, activity: ActivityRecord, exhibits: list[Exhibit], name: str
) -> ReportSection:
    """Make the part that one of several activities has to itself."""
    figures, same_rulings = own_results(activity), _same_rulings(dossier, activity)
    own = list(of_activity(activity, exhibits, figures, same_rulings))
    return ReportSection(_("Activity: %(name)s") % {"name": name}, sections=own, activity=name)


def of_activity(
    activity: ActivityRecord,
    exhibits: list[Exhibit],
    figures: ReportSection,
    same_rulings: str = "",
) -> Iterator[ReportSection]:
    result, parameters = activity.result, ParameterTables(activity, exhibits)
    notices = list(own_notices(result).values())
    context = {
        "activity": activity,
        "result": result,
        "methodology": phrases.methodology(activity),
        "days": list(activity_days.sentences(activity)),
        "caveat": phrases.caveat(result),
        "parameters": parameters,
        "charts": charts.of_readings(result),
        "notes": [(phrases.cell_in_words(activity, cell), note) for cell, note in activity.notes],
        "groups": list(workings.groups(result, with_baseline=result.has_baseline)),
        "notices": notices,
        "same_rulings": same_rulings,
    }
    yield ReportSection(_("Methodology and eligibility"), "methodology", context)
    if result.entered:
        yield ReportSection(_("Entered figures"), "monitored", context)
    else:
        yield ReportSection(_("Parameters not monitored"), "fixed", context)
        yield ReportSection(_("Monitored parameters"), "monitored", context)
        yield ReportSection(_("Calculation"), "calculation", context)
    yield figures
    if notices or not result.entered:
        yield ReportSection(_("Rulings, notices and overridden defaults"), "remarks", context)


def own_notices(result: Result) -> dict[Notice, Text]:
    """Return the notices that no other part of the report already gives."""
    return {n: text for n, text in result.notice_texts.items() if n.code not in _SAID_ELSEWHERE}


def warnings(
    found: Iterable[ExplainedWarning], activities: Sequence[ActivityRecord]
) -> ReportSection:
    names = {a.id: phrases.activity_name(a) for a in activities}
    named = [(names.get(w.activity_id or 0, "") if len(names) > 1 else "", w) for w in found]
    return ReportSection(_("Warnings and their explanations"), "warnings", {"warnings": named})


def evidence(exhibits: list[Exhibit]) -> ReportSection:
    title = _("Index of evidence")
    return ReportSection(title, "evidence", {"exhibits": exhibits}, is_empty=not exhibits)


def _same_rulings(dossier: Dossier, activity: ActivityRecord) -> str:
    """The name of an earlier activity whose part already lists them."""
    rulings = activity.result.rulings
    first = next(a for a in dossier.activities if a.result.rulings == rulings)
    is_new = first is activity or activity.result.entered or not rulings
    return "" if is_new else phrases.activity_name(first)
