"""The workbook: inputs on their own sheets, and every other figure a live formula."""

import io
from datetime import datetime, time

import xlsxwriter
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier import Dossier
from tgo_portal.core import formats

from .activity import ActivitySheets
from .sheet import Book
from .summary import write_notes, write_summary


def render_workbook(dossier: Dossier, language: str) -> bytes:
    content = io.BytesIO()
    with translation.override(language), xlsxwriter.Workbook(content, {"in_memory": True}) as file:
        title = formats.say(dossier.title)
        file.set_properties({"title": title[:255], "comments": _("Made with TGO Portal")})
        if dossier.dated:
            file.set_properties(
                file.doc_properties | {"created": datetime.combine(dossier.dated, time())}
            )
        book = Book(file, dossier)
        activities = [ActivitySheets(book, activity) for activity in dossier.activities]
        for activity in activities:
            activity.write()
        write_summary(book, activities)
        write_notes(book)
    return content.getvalue()
