"""Reading one site's sheet with the layout that was confirmed on another's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tgo_portal.imports import reader
from tgo_portal.imports.models import BulkPart
from tgo_portal.imports.reader.cells.addresses import index_of
from tgo_portal.imports.reader.cells.view import SheetView
from tgo_portal.imports.reader.layout import PlainData
from tgo_portal.imports.reader.proposing.found_table import SAMPLE, is_figure

from .matching import name_key


class SharedLayout(PlainData):
    """A confirmed layout, with what the user decided and saw on the sheet where it was made."""

    source: str  # that part's name
    layout: reader.Layout
    decisions: reader.Decisions
    texts: tuple[str, ...]


def texts_of(part: BulkPart, sheets: Sequence[reader.Worksheet]) -> dict[reader.Place, str]:
    """Return the words on the part's sheets, without digits and without the site's name."""
    longest_first = sorted(filter(None, map(_letters, part.site_names)), key=len, reverse=True)
    own = re.compile("|".join(map(re.escape, longest_first)))
    return {place: own.sub("", _letters(text)) for place, text in _texts(sheets, part.sheet_names)}


def propose_with(
    shared: SharedLayout,
    part: BulkPart,
    sheets: Sequence[reader.Worksheet],
    scope: reader.ImportScope,
    decisions: reader.Decisions,
) -> reader.Proposal:
    """Apply the layout, and ask about words that only this sheet has and that are not understood.

    The reader takes a saved layout's titles as confirmed, but these were confirmed elsewhere.
    """
    proposal = reader.propose(sheets, scope, decisions, shared.layout)
    if proposal.fits and (idle := _idle_headers(proposal.layout, sheets, scope)):
        proposal = reader.propose(sheets, scope, decisions, _without(shared.layout, idle))
    seen = {"", *shared.texts}
    unseen = {place for place, text in texts_of(part, sheets).items() if text not in seen}
    if not unseen:
        return proposal
    afresh = reader.propose(sheets, scope, _with_shared(decisions, shared))
    asked = {doubt.key for doubt in proposal.doubts}
    more = [
        doubt._replace(answer=decisions.answers.get(doubt.key))
        for doubt in afresh.doubts
        if doubt.key.startswith("text:") and doubt.key not in asked and unseen & set(doubt.places)
    ]
    return replace(proposal, doubts=(*proposal.doubts, *more))


def _idle_headers(
    layout: reader.Layout, sheets: Sequence[reader.Worksheet], scope: reader.ImportScope
) -> set[str]:
    """Find the empty columns for what this site does not have, such as sows on a common form."""
    by_name, idle = {sheet.name: sheet for sheet in sheets}, set()
    for table in layout.tables:
        view = SheetView(by_name[table.sheet], across=table.across)
        for column in table.columns:
            if column.series and not any(series.key in scope.series for series in column.series):
                cells = view.column(index_of(column.at))[index_of(table.first_row) :]
                idle |= {column.header} if set(cells) <= {"", "-", 0} else set()
    return idle


def _without(layout: reader.Layout, headers: set[str]) -> reader.Layout:
    def kept(column: reader.ColumnLayout) -> reader.ColumnLayout:
        return column.but(series=(), left_out="no_figures") if column.header in headers else column

    tables = (table.but(columns=tuple(map(kept, table.columns))) for table in layout.tables)
    return layout.but(tables=tuple(tables))


def _with_shared(own: reader.Decisions, shared: SharedLayout) -> reader.Decisions:
    """Put what was decided of the other sheet's dates and columns before this one's decisions."""
    theirs, names = shared.decisions, own.sheets or ()
    return own.but(
        tables=(*(one.but(sheet=name) for name in names for one in theirs.tables), *own.tables),
        columns=(*(one.but(sheet=name) for name in names for one in theirs.columns), *own.columns),
        answers=shared.layout.answers | own.answers,
    )


def _letters(text: str) -> str:
    return re.sub(r"[\d ]", "", name_key(text))


def _texts(
    sheets: Sequence[reader.Worksheet], names: Sequence[str]
) -> Iterator[tuple[reader.Place, str]]:
    for sheet in (one for one in sheets if one.name in names):
        filled = [number for number, row in enumerate(sheet.rows) if row]
        for row in sorted({*filled[:SAMPLE], *filled[-SAMPLE:]}):
            for column, cell in enumerate(sheet.rows[row]):
                if isinstance(cell, str) and cell and not is_figure(cell):
                    yield reader.Place(sheet.name, row, column), cell
