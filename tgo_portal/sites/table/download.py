"""The present sites as a workbook, to edit and send back."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter
from django.utils.translation import gettext as _

from methodologies.engine.methodology import Methodology
from tgo_portal.core.formats import say
from tgo_portal.core.spreadsheets import write_text
from tgo_portal.projects.models import Activity

from .columns import ColumnKind, SiteColumn, cells_of


def sites_workbook(sites: Sequence[Activity]) -> bytes:
    """Write the columns that are in use on the first sheet, and list all on the second."""
    methodology, rows = sites[0].methodology, [cells_of(site) for site in sites]
    columns = _in_order({column: None for row in rows for column in row}, methodology)
    used = [c for c in columns if c.kind is ColumnKind.DETAIL or any(row.get(c) for row in rows)]
    table = [[column.heading(methodology) for column in used]]
    table += [[row.get(column, "") for column in used] for row in rows]
    guide = [[_("Heading"), _("What to write")]]
    guide += [[column.heading(methodology), _hint(column, methodology)] for column in columns]
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        _add_sheet(book, _("Sites"), table, width=28)
        _add_sheet(book, _("Columns"), guide, width=70)
    return content.getvalue()


def _in_order(columns: dict[SiteColumn, None], methodology: Methodology) -> list[SiteColumn]:
    """Put the values last, in the definition's order, each followed by its source."""
    names = list(methodology.parameters)
    values = [one for one in columns if one.kind in (ColumnKind.VALUE, ColumnKind.NOTE)]
    values.sort(key=lambda c: (names.index(c.name), c.item, c.kind is ColumnKind.NOTE, c.slot))
    return [*(column for column in columns if column not in values), *values]


def _hint(column: SiteColumn, methodology: Methodology) -> str:
    return "; ".join(_answers(column, methodology))


def _answers(column: SiteColumn, methodology: Methodology) -> Iterator[str]:
    if column.kind is ColumnKind.OPTION:
        yield from map(say, methodology.options[column.name].choices.values())
    elif column.kind is ColumnKind.SOURCE:
        kind = methodology.parameters[column.name].per
        if kind and kind.named:
            yield from map(say, kind.known.values()) if kind.known else [_("Their names")]
        else:
            yield _("Yes")
        yield _("No")
    elif column.kind is ColumnKind.VALUE:
        choices = methodology.parameters[column.name].choices
        yield from map(say, choices.values()) if choices else [_("A number")]
        yield _("Default")


def _add_sheet(book: Any, name: str, rows: Sequence[Sequence[str]], *, width: int) -> None:
    sheet = book.add_worksheet(name)
    # As text, so that Excel leaves a name such as "1/2" and a long figure as they are typed.
    body = book.add_format({"num_format": "@"})
    head = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
    sheet.set_column(0, len(rows[0]) - 1, width, body)
    sheet.freeze_panes(1, 1)
    for number, row in enumerate(rows):
        for place, text in enumerate(row):
            if text:
                write_text(sheet, number, place, text, body if number else head)
