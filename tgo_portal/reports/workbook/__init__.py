"""The workbook: inputs on their own sheets, and every other figure a live formula."""

import io
from datetime import datetime, time
from typing import IO, Any

import xlsxwriter
from django.utils import translation
from django.utils.translation import gettext as _

from methodologies.engine.trace import Step
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats

from .activity import ActivitySheets
from .forecast import ForecastSummary
from .sheet import WorkbookCell, WorkbookWriter
from .summary import write_notes, write_summary

# `verify` compares a workbook with one that it lays out afresh. Raise this when a release moves a
# figure or changes a formula, so that the workbooks kept from earlier releases are not blamed.
LAYOUT = 1


def render_workbook(dossier: Dossier, language: str) -> bytes:
    content = io.BytesIO()
    write_workbook(content, dossier, language)
    return content.getvalue()


def write_workbook(target: IO[bytes], dossier: Dossier, language: str) -> dict[WorkbookCell, Step]:
    """Write the workbook, and return the step that each cell holds."""
    with translation.override(language), xlsxwriter.Workbook(target, {"in_memory": True}) as file:
        file.set_properties(_properties(dossier, language))
        book = WorkbookWriter(file, dossier)
        activities = [ActivitySheets(book, activity) for activity in dossier.activities]
        for activity in activities:
            activity.write()
        if dossier.is_forecast:
            ForecastSummary(book, activities).write()
        else:
            write_summary(book, activities)
        write_notes(book)
    return {sheets.cells[step.key]: step for sheets in activities for step in sheets.steps}


def _properties(dossier: Dossier, language: str) -> dict[str, Any]:
    created = {"created": datetime.combine(dossier.dated, time())} if dossier.dated else {}
    return created | {
        "title": formats.say(dossier.title)[:255],
        "comments": _("Made with TGO Portal"),
        "keywords": f"{dossier.fingerprint} {language} layout-{LAYOUT}",
    }
