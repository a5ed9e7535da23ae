"""All that the import page's templates are given."""

from itertools import islice
from typing import Any, NamedTuple

from django.http import QueryDict

from methodologies import Result
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.imports.bad_cells import cell_key, cell_of, place_of
from tgo_portal.imports.descriptions import describe_left_out, series_label
from tgo_portal.imports.forms.decisions import LogOptionsForm
from tgo_portal.imports.models import Draft
from tgo_portal.imports.plans.plan import Plan, make_plan
from tgo_portal.imports.plans.rows import PlannedLog
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import CellFault, Doubt

from .figures import PlanFigures
from .flags import MOST_QUESTIONS, numbered_questions
from .hints import imported_elsewhere, useful_sheets
from .position import CellLink, link_to, sheet_page
from .row_changes import changed_rows, gone_rows
from .summary import summary

MOST_LISTED = 50
MOST_LINKS = 8


class ShownQuestion(NamedTuple):
    doubt: Doubt
    choices: list[tuple[str, Text]]
    links: list[CellLink]
    number: int | None = None  # an answered one has none


class ShownFault(NamedTuple):
    message: str
    link: CellLink | None
    cell: str = ""  # its key, if it can be left out alone


class ShownLog(NamedTuple):
    planned: PlannedLog
    label: Text
    empty_months: list[str]


class ImportEffect(NamedTuple):
    before: Result
    after: Result

    @property
    def shown(self) -> str:
        return "ER" if self.after.has_baseline else "PE"


def draft_context(draft: Draft) -> dict[str, Any]:
    return {"draft": draft, "period": draft.period, "activity": draft.activity}


def workspace_context(file: DraftFile, position: QueryDict) -> dict[str, Any]:
    plan, proposal = make_plan(file), file.proposal
    figures = PlanFigures(plan)
    answered = [doubt for doubt in proposal.doubts if doubt.answer is not None]
    shows_effect = (plan.readings or plan.logs) and not file.draft.is_by_clerk
    return {
        **draft_context(file.draft),
        **_logs_context(plan),
        "file": file,
        "plan": plan,
        "page": sheet_page(file, position),
        "questions": [_question(file, doubt, n) for n, doubt in numbered_questions(proposal)],
        "answered": [_question(file, doubt) for doubt in answered[:MOST_QUESTIONS]],
        "faults": [_fault(file, fault) for fault in plan.faults],
        "left_out_cells": [
            (link_to(file, place_of(one)), cell_key(file, one)) for one in file.decisions.cells
        ],
        "figures": list(figures.series()),
        "not_in_file": figures.not_in_file(),
        "future": figures.future_months(),
        "effect": ImportEffect(*plan.results()) if shows_effect else None,
        "useful_sheets": list(useful_sheets(plan)),
        "imported_elsewhere": imported_elsewhere(file),
        "summary": summary(plan),
        "notices": [notice.message for notice in proposal.notices[:MOST_LISTED]],
        "outside": sorted(slot for _key, slots in proposal.result.outside for slot in slots),
        "left_out": list(islice(describe_left_out(proposal.layout), MOST_LISTED)),
    }


def _logs_context(plan: Plan) -> dict[str, Any]:
    differs = any(one.comparison.changed or one.comparison.gone for one in plan.logs)
    warns = any(
        one.future_days or one.other_settings or one.derivation.notices for one in plan.logs
    )
    return {
        "asks_about_logs": warns or plan.switches_method or plan.complete_until or differs,
        "logs": [_log(plan, planned) for planned in plan.logs],
        "log_options": LogOptionsForm(initial={"complete_until": plan.complete_until}),
        "changed_rows": list(changed_rows(plan)),
        "changed_count": sum(len(planned.comparison.changed) for planned in plan.logs),
        "gone_rows": list(gone_rows(plan)),
        "gone_count": sum(len(planned.comparison.gone) for planned in plan.logs),
    }


def _log(plan: Plan, planned: PlannedLog) -> ShownLog:
    empty_months = list(map(formats.slot, plan.empty_months(planned)))
    return ShownLog(planned, series_label(*planned.log.series), empty_months)


def _question(file: DraftFile, doubt: Doubt, number: int | None = None) -> ShownQuestion:
    links = [link_to(file, place) for place in doubt.places[:MOST_LINKS]]
    return ShownQuestion(doubt, list(doubt.choices.items()), links, number)


def _fault(file: DraftFile, fault: CellFault) -> ShownFault:
    message = formats.say(fault.message)
    parameter = file.draft.activity.methodology.parameters.get(fault.parameter)
    if parameter is not None:
        about = f"{formats.say(series_label(parameter, fault.item))} {formats.slot(fault.slot)}"
        message = f"{about.strip()}: {message}"
    link, cell = link_to(file, fault.place) if fault.place else None, cell_of(file, fault)
    return ShownFault(
        message, link, cell_key(file, cell) if cell and fault in file.proposal.result.faults else ""
    )
