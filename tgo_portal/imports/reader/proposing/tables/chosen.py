"""Which tables the chosen sheets have, and what a saved layout says of each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...cells.worksheet import Worksheet
from ...decisions import Decisions
from ...layout import Layout, TableLayout
from ...scope import ImportScope
from ..found_table import FoundTable
from ..headers.meanings import HeaderReader
from .finder import find_tables
from .saved_layouts import fit, has_same_headers, pointed_table, table_where_saved


class TableInFile(NamedTuple):
    found: FoundTable
    saved: TableLayout | None = None  # moved to where its headers now are
    same_headers: bool = False


def chosen_sheets(
    sheets: Sequence[Worksheet], decisions: Decisions, saved: Layout | None
) -> list[Worksheet]:
    if decisions.sheets is not None:
        return [sheet for sheet in sheets if sheet.rows and sheet.name in decisions.sheets]
    unwanted = (
        {one.name for one in saved.left_out if one.reason == "not_chosen"} if saved else set()
    )
    wanted = {table.sheet for table in saved.tables} if saved else set()
    return [
        s
        for s in sheets
        if s.rows and s.name not in unwanted and (not s.hidden or s.name in wanted)
    ]


def tables_in(
    sheet: Worksheet, decisions: Decisions, saved: Layout | None, reader: HeaderReader
) -> list[TableInFile]:
    known = saved.tables if saved else ()
    pointed = [one for one in decisions.tables if one.sheet == sheet.name][-1:]
    if pointed:
        found = pointed_table(sheet, pointed[0], reader)
        return [TableInFile(found)] if found else []
    tables = [_fitted(table, known) for table in find_tables(sheet, reader) if table.body]
    if any(table.same_headers for table in tables):
        return tables
    return list(_where_saved(sheet, known, reader))[:1] or tables


def _fitted(found: FoundTable, known: Sequence[TableLayout]) -> TableInFile:
    found, moved = fit(found, known)
    return TableInFile(found, moved, moved is not None and has_same_headers(found, moved, known))


def _where_saved(
    sheet: Worksheet, known: Sequence[TableLayout], reader: HeaderReader
) -> Iterator[TableInFile]:
    for table in known[:20]:
        found = table_where_saved(sheet, table, reader)
        if found and (fitted := _fitted(found, [table])).same_headers:
            yield fitted


def matches(
    saved: Layout, sheets: Sequence[Worksheet], scope: ImportScope, decisions: Decisions
) -> bool:
    """Say whether some chosen sheet has the very headers that a layout was confirmed for."""
    reader = HeaderReader(scope)
    chosen = chosen_sheets(sheets, decisions, saved)
    return any(
        t.same_headers for sheet in chosen for t in tables_in(sheet, decisions, saved, reader)
    )
