"""Parting a file into what it has for each site: a sheet, or the rows that name it."""

from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from tgo_portal.imports.reader import Worksheet
from tgo_portal.imports.reader.proposing.series.captions import texts_on

from .matching import SiteMatcher
from .site_column import SiteColumn, find_column

MOST_PARTS = 500
MOST_ROWS_TIMES_SITES = 3_000_000
MOST_NOTE_SHEETS = 5
MOST_ROWS_NAMED = 10

# For each sheet that is parted by a column, that column's index. Empty if each sheet is a site's.
SiteColumns = dict[str, int]


class FilePart(NamedTuple):
    name: str  # empty for the rows that name no site
    sheets: list[Worksheet]
    rows: Sequence[int] = ()  # its own, in a sheet that is parted by a column

    @property
    def row_numbers(self) -> str:
        first = ", ".join(str(row + 1) for row in self.rows[:MOST_ROWS_NAMED])
        return f"{first}…" if self.rows[MOST_ROWS_NAMED:] else first

    @property
    def is_hidden(self) -> bool:
        return all(sheet.hidden for sheet in self.sheets)


def site_columns(sheets: Sequence[Worksheet], matcher: SiteMatcher, heading: str) -> SiteColumns:
    """Find the columns that name the sites, unless the sheets' names do."""
    visible = [sheet for sheet in sheets if sheet.rows and not sheet.hidden]
    if not heading and sum(matcher.knows(sheet.name) for sheet in visible) > 1:
        return {}
    columns = {sheet.name: find_column(sheet, matcher.knows, heading) for sheet in visible}
    found = {name: column for name, column in columns.items() if column is not None}
    if heading and not found:
        raise ValidationError(_("No column is headed “%(heading)s”.") % {"heading": heading})
    return found


def split(sheets: Sequence[Worksheet], columns: SiteColumns) -> list[FilePart]:
    """Return the parts in the file's order. A sheet with no column of sites is one part."""
    parted = [SiteColumn(sheet, columns[sheet.name]) for sheet in sheets if sheet.name in columns]
    whole = [sheet for sheet in sheets if sheet.rows and sheet.name not in columns]
    names: dict[str, str] = {}
    for column in parted:
        names = names | {key: names.get(key, column.names.get(key, "")) for key in column.rows}
    _check_limits(len(names) + len(whole), parted)
    by_rows = [_rows_part(key, name, parted) for key, name in names.items()]
    return by_rows + [FilePart(sheet.name, [sheet]) for sheet in whole]


def _rows_part(key: str, name: str, parted: Sequence[SiteColumn]) -> FilePart:
    own = [column for column in parted if key in column.rows]
    return FilePart(name, [column.sheet_for(key) for column in own], own[0].rows[key])


def is_notes(sheet: Worksheet) -> bool:
    """Say whether a sheet has words and next to no figures, so that it may speak of every site."""
    return bool(sheet.rows and texts_on([sheet]))


def _check_limits(count: int, parted: Sequence[SiteColumn]) -> None:
    if count > MOST_PARTS:
        message = _("The file has %(count)s sheets or names of sites. The limit is %(limit)s.")
        raise ValidationError(message % {"count": f"{count:,}", "limit": MOST_PARTS})
    if sum(one.sheet.height * len(one.rows) for one in parted) > MOST_ROWS_TIMES_SITES:
        message = _(
            "The file's rows times its sites come to more than %(limit)s. "
            "Import fewer months or fewer sites at a time."
        )
        raise ValidationError(message % {"limit": f"{MOST_ROWS_TIMES_SITES:,}"})
