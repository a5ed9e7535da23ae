"""What a table would do to a project's sites, row by row. Nothing is saved here."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.text import Text
from tgo_portal.audit.fields import FieldChange
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.imports.reader.cells.values import plain_text, tidy, words
from tgo_portal.imports.reader.files.limits import CELL_LENGTH
from tgo_portal.projects.models import Activity
from tgo_portal.projects.shared import SharedSetup

from .columns import NAME, SiteColumn, cells_of
from .editing import SiteEdit, TableContext, TypedCell
from .headings import Heading, HeadingReader
from .text import MOST_SITES, heading_row, too_many_sites

_EMPTY = ("", "-", "–", "—")


class CellFault(NamedTuple):
    heading: str
    typed: str
    message: str


@dataclass(frozen=True)
class PlannedRow:
    number: int  # as the spreadsheet counts
    site: Activity
    is_new: bool
    changes: list[FieldChange]  # for a new site, where it differs from the model
    faults: list[CellFault]

    @property
    def state(self) -> str:
        if self.faults:
            return "faulty"
        if self.is_new:
            return "new"
        return "changed" if self.changes else "unchanged"


class TablePlan:
    """A row changes the site that it names, or else adds one like the model."""

    def __init__(
        self, rows: Sequence[Sequence[str]], model: Activity, *, note: str = "", confirmed: bool
    ) -> None:
        project, shared = model.project, SharedSetup.around(model)
        years, published = project.crediting_years(), PublishedFactors.now()
        self.context = TableContext(model, shared, years, published, note)
        self.new_site = model.similar()
        self.new_site.conditions = list(model.conditions) if confirmed else []
        values = shared.values_for(self.new_site.setup, model)
        self.new_site.setup = replace(self.new_site.setup, values=values)
        self._new_cells = cells_of(self.new_site)
        others = project.activities.not_continued().exclude(code=model.code, version=model.version)
        self._other_names = {_name_key(site.name) for site in others}
        self._by_name = {_name_key(site.name): site for site in shared.sites}
        self._by_name |= {site.name: site for site in shared.sites}
        self._seen: dict[object, int] = {}
        self.headings, body = _split(rows, HeadingReader(shared.sites))
        self.rows = [self._row(number, row) for number, row in body]

    @cached_property
    def counts(self) -> dict[str, int]:
        return dict(Counter(row.state for row in self.rows))

    @property
    def unread(self) -> list[str]:
        return [heading.text for heading in self.headings if heading.text and not heading.column]

    @property
    def to_save(self) -> list[Activity]:
        return [row.site for row in self.rows if row.state in ("new", "changed")]

    @property
    def faulty(self) -> list[PlannedRow]:
        return [row for row in self.rows if row.faults]

    @property
    def faulty_first(self) -> list[PlannedRow]:
        return sorted(self.rows, key=lambda row: (not row.faults, row.state == "unchanged"))

    @property
    def conditions(self) -> list[Text]:
        """The conditions that are confirmed for the model."""
        model = self.context.model
        return [
            text for key, text in model.methodology.conditions.items() if key in model.conditions
        ]

    @property
    def copied(self) -> list[tuple[str, str]]:
        """What a new site starts with, each with its label."""
        methodology = self.new_site.methodology
        return [
            (column.label(methodology), text) for column, text in self._new_cells.items() if text
        ]

    @cached_property
    def token(self) -> str:
        """Changes with anything that the preview shows, so that only what was seen is saved."""
        shown = [(row.site.pk, row.site.name, row.changes) for row in self.rows]
        return hashlib.sha256(repr((self.copied, shown)).encode()).hexdigest()

    def _row(self, number: int, row: Sequence[str]) -> PlannedRow:
        typed = {
            heading.column: TypedCell(text, heading.unit)
            for heading, text in zip(self.headings, row, strict=False)
            if heading.column and text not in _EMPTY
        }
        name = typed.get(NAME, TypedCell("")).text
        stored = self._by_name.get(name) or self._by_name.get(_name_key(name))
        present = cells_of(stored) if stored else self._new_cells
        cells = {
            c: cell._replace(repeats=self._repeats(c, cell, present)) for c, cell in typed.items()
        }
        if stored:
            cells.pop(NAME, None)
        edit = SiteEdit(stored or self.new_site, cells, self.context)
        if problem := self._name_problem(name, stored, number):
            edit.faults[NAME] = problem
        titles = {heading.column: heading.text for heading in self.headings}
        faults = [
            CellFault(titles[column], typed.get(column, TypedCell("")).text, message)
            for column, message in edit.faults.items()
        ]
        changes = list(_changes(present, edit.site))
        return PlannedRow(number, edit.site, stored is None, changes, faults)

    def _repeats(self, column: SiteColumn, cell: TypedCell, present: dict[SiteColumn, str]) -> bool:
        """Whether the cell says what the site has, as a download would have written it."""
        methodology = self.new_site.methodology
        if cell.unit and cell.unit != methodology.parameters[column.name].unit:
            return False
        return cell.text == words(tidy(present.get(column, "")[:CELL_LENGTH]))

    def _name_problem(self, name: str, stored: Activity | None, number: int) -> str:
        if not name:
            return _("This row has no name.")
        first = self._seen.setdefault(stored or _name_key(name), number)
        if first != number:
            return _("Row %(number)s has the same name.") % {"number": first}
        if stored is None and _name_key(name) in self._other_names:
            return _("This site has another methodology. Give it a table of its own.")
        return ""


def _split(
    rows: Sequence[Sequence[str]], reader: HeadingReader
) -> tuple[list[Heading], list[tuple[int, Sequence[str]]]]:
    """Return the headings, and each row that has anything in it with its number."""
    top = heading_row(rows)
    body = [(n, row) for n, row in enumerate(rows, 1) if any(row) and (top is None or n > top + 1)]
    if not body:
        raise ValidationError(_("The table has no sites under its headings."))
    if len(body) > MOST_SITES:
        raise too_many_sites()
    used = [any(column) for column in zip_longest(*(row for _number, row in body))]
    return _headings(None if top is None else rows[top], used, reader), body


def _headings(
    titles: Sequence[str] | None, used: list[bool], reader: HeadingReader
) -> list[Heading]:
    if titles is None:
        if sum(used) > 1:
            raise ValidationError(_("Start with a row of headings, and head the names “Name”."))
        titles = [_("Name") if is_used else "" for is_used in used]
    headings = [
        reader.read(title) if title else Heading(_("No heading") if is_used else "", None)
        for title, is_used in zip_longest(titles, used)
    ]
    _refuse_repeated(headings)
    return headings


def _refuse_repeated(headings: Sequence[Heading]) -> None:
    seen: dict[SiteColumn, str] = {}
    for text, column, _unit in headings:
        if column in seen:
            message = _("The columns “%(first)s” and “%(second)s” mean the same. Keep one.")
            raise ValidationError(message % {"first": seen[column], "second": text})
        if column:
            seen[column] = text


def _changes(before: dict[SiteColumn, str], site: Activity) -> Iterator[FieldChange]:
    after = cells_of(site)
    for column in after | before:
        old, new = before.get(column, ""), after.get(column, "")
        if old != new and column != NAME:
            yield FieldChange(column.heading(site.methodology), old, new)


def _name_key(name: str) -> str:
    """Return a name without its case and spacing. Only two numbers stay apart."""
    return re.sub(r"(?<!\d) | (?!\d)", "", words(plain_text(tidy(name))).casefold())
