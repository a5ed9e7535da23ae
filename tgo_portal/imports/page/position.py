"""Which sheet and page the user is looking at. It is kept in the page's address."""

from bisect import bisect_left
from typing import NamedTuple

from django import forms
from django.http import QueryDict

from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import Place
from tgo_portal.imports.reader.cells.addresses import position_of

from .sheet import SheetPage, listed_rows, rows_per_page


class CellLink(NamedTuple):
    label: str
    query: str


class PositionForm(forms.Form):
    tab = forms.IntegerField(required=False, min_value=0)  # the sheet's index in the file
    page = forms.IntegerField(required=False, min_value=1)
    row = forms.IntegerField(required=False, min_value=1, max_value=999_999)
    cell = forms.RegexField(r"^[A-Z]{1,3}[1-9][0-9]{0,5}\Z", required=False)


def sheet_page(file: DraftFile, query: QueryDict) -> SheetPage:
    """Return the page that is asked for, or else the first page of the first chosen sheet."""
    form = PositionForm(query)
    form.is_valid()
    tab, number, row, cell = map(form.cleaned_data.get, ("tab", "page", "row", "cell"))
    if tab is not None and tab < len(file.sheets):
        sheet = file.sheets[tab]
    else:
        sheet = min(file.sheets, key=lambda s: (s.name not in file.chosen, s.hidden, not s.height))
    if row:
        cell = f"A{row}"
    if cell:
        number = (
            bisect_left(listed_rows(file, sheet), position_of(cell)[0]) // rows_per_page(sheet) + 1
        )
    return SheetPage(file, sheet, number or 1, cell or "")


def link_to(file: DraftFile, place: Place) -> CellLink:
    tab = [sheet.name for sheet in file.sheets].index(place.sheet)
    label = str(place) if len(file.chosen) > 1 else place.address
    return CellLink(label, f"tab={tab}&cell={place.address}")
