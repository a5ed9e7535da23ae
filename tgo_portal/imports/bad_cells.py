"""Figures with a fault, each of which the user may leave out without losing the rest of its row."""

from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import CellDecision, CellFault, Place
from tgo_portal.imports.reader.cells.addresses import index_of


def bad_cells(file: DraftFile) -> list[CellDecision]:
    return list(filter(None, (cell_of(file, one) for one in file.proposal.result.faults)))


def cell_of(file: DraftFile, fault: CellFault) -> CellDecision | None:
    """Return the cell of a fault in one figure. One in a date or a header has none."""
    if fault.place is None or not fault.slot:
        return None
    sheet, row, column = fault.place
    for table in (one for one in file.proposal.layout.tables if one.sheet == sheet):
        line = row if table.across else column
        if any(one.series and index_of(one.at) == line for one in table.columns):
            return CellDecision(sheet=sheet, row=row, column=column)
    return None


def place_of(cell: CellDecision) -> Place:
    return Place(cell.sheet, cell.row, cell.column)


def cell_key(file: DraftFile, cell: CellDecision) -> str:
    """Name a cell in a form by its tab's number, since a sheet's name may hold anything."""
    tab = [sheet.name for sheet in file.sheets].index(cell.sheet)
    return f"{tab}!{place_of(cell).address}"
