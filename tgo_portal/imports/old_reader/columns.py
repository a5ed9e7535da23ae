"""A table's columns of figures, and the header texts that belong to each."""

import re
from dataclasses import dataclass, field

from methodologies.engine.text import Text

from . import header_units, numbers, stamps, vocabulary
from .cells import words
from .headings import Heading, read_heading
from .names import Form, Fragment, Names
from .stamps import Year
from .tables import Table
from .vocabulary import Role

ADDS_UP = Text("A total or an average.", "เป็นผลรวมหรือค่าเฉลี่ย")
ASIDE = Text("Row numbers or remarks.", "เป็นลำดับหรือหมายเหตุ")
OTHER_FIGURE = Text(
    "A plan, a cost, an average or a running total.", "เป็นค่าตามแผน ค่าใช้จ่าย ค่าเฉลี่ย หรือยอดสะสม"
)
NAMED_ELSEWHERE = Text("Another column names it more exactly.", "มีคอลัมน์อื่นที่ระบุชื่อตรงกว่า")
NO_FIGURES = Text("It holds no figures.", "ไม่มีตัวเลข")

_UNIT_LIKE = re.compile(r"[A-Za-z][A-Za-z0-9/.]{1,7}")
_FORMS = {Role.PARAMETER: Form.LOOSE, Role.ITEM: Form.SQUARE, Role.UNIT: Form.UNIT}


@dataclass
class FigureColumn:
    index: int
    pieces: list[Fragment]
    year: Year | None = None  # where each year has a column of its own
    # Other columns that complete the header row by row: the parameter, the item, the unit.
    beside: dict[int, Form] = field(default_factory=dict)
    heading: Heading | None = None  # None where each row names its own series


def figure_columns(table: Table, names: Names) -> list[FigureColumn]:
    """Every column that is not part of the dates or of another column's description."""
    forms = {row: _form(table, row) for row in table.band}
    columns: list[FigureColumn] = []
    for index in table.columns:
        if index not in table.axis.columns and table.roles.get(index) not in _FORMS:
            columns.append(_column(table, index, forms, columns[-1] if columns else None, names))
    _name_from_above(table, columns, names)
    for column in columns:
        if not column.pieces and column.index in table.figures:  # so that it can be mapped by hand
            column.pieces = [Fragment(table.sheet.address(table.header, column.index), Form.UNIT)]
        _find_beside(table, column, columns, names)
        if Form.LOOSE not in column.beside.values():
            column.heading = _heading(table, column, names)
    _leave_out_repeats(table, columns)
    return columns


def _form(table: Table, row: int) -> Form | None:
    """What one row of the header gives; None for remarks and row numbers."""
    label = table.label(row)
    if row == table.header:
        return Form.LOOSE
    if label is Role.ASIDE:
        return None
    cells = [cell for c in table.named or table.figures if (cell := table.sheet.cell(row, c))]
    if label is Role.UNIT or sum(map(header_units.is_unit, cells)) >= max(len(cells) / 2, 1):
        return Form.UNIT
    return Form.SQUARE if label is Role.ITEM and row > table.header else Form.LOOSE


def _column(
    table: Table, index: int, forms: dict[int, Form | None], left: FigureColumn | None, names: Names
) -> FigureColumn:
    column = FigureColumn(index, [])
    for row, form in forms.items():
        text = words(table.sheet.cell(row, index))
        if year := stamps.year_of(text):
            column.year = year
        elif text and form and not _is_aside(table, row, text, form, names):
            column.pieces.append(Fragment(text, _own_form(table, row, text, form, names)))
    if left and left.index == index - 1:
        column.pieces[:0] = _spanning(table, column, left, names)
        column.year = column.year or left.year
    return column


def _spanning(
    table: Table, column: FigureColumn, left: FigureColumn, names: Names
) -> list[Fragment]:
    """In a text file, a merged header leaves the cells to its right empty."""
    name = next((piece for piece in left.pieces if names.read(piece.text).candidates), None)
    is_named = column.index in table.named
    row = table.band[0] if is_named else table.header
    if name is None or table.sheet.cell(row, column.index) != "":
        return []
    if is_named:  # an item over several parameters
        own = read_heading(column.pieces, names)
        above = [] if own.target else left.pieces[: left.pieces.index(name)]
        return [piece for piece in above if own.about in names.having_item(piece.text)]
    if column.year and left.year and column.year != left.year:
        return [name] if column.pieces else left.pieces
    has_item = any(piece.form is not Form.UNIT for piece in column.pieces)
    return [name] if has_item and len(left.pieces) > 1 else []


def _name_from_above(table: Table, columns: list[FigureColumn], names: Names) -> None:
    """A parameter may be named once: over the rows of its items, or as the title of its table."""
    group: list[Fragment] = []
    for column in columns:
        if column.index in table.named:
            group = [] if column.index in table.figures else column.pieces
        elif group and column.pieces and table.sheet.turned:
            about = read_heading(group, names).about
            texts = [part.text for p in column.pieces for part in names.read(p.text).fragments]
            if about and any(names.item(about, t) or vocabulary.is_part(t) for t in texts):
                column.pieces[:0] = group
            elif column.index not in table.figures:  # another sub-heading
                group = []
    if table.named or table.is_list:
        return
    titles = [t for t in (*table.title.split(" | "), table.sheet.name) if names.read(t).candidates]
    for column in columns if titles else []:
        texts = [piece.text for piece in column.pieces]
        nameless = table.roles.get(column.index) is Role.VALUE or all(
            map(header_units.is_unit, texts)
        )
        if nameless and column.index in table.figures:
            column.pieces.insert(0, Fragment(titles[0], Form.LOOSE))


def _is_aside(table: Table, row: int, text: str, form: Form, names: Names) -> bool:
    """Above the header, only a name, an item or a unit counts; the rest may be a title's."""
    if numbers.is_number(text):
        return form is not Form.SQUARE
    if row >= table.header or form is not Form.LOOSE or table.sheet.turned or not table.named:
        return False
    naming = names.read(text)
    telling = naming.candidates or names.having_item(text) or vocabulary.PART.match(text)
    doubt = vocabulary.DOUBT.search(text) or vocabulary.is_total(text)
    return not (telling or doubt or any(header_units.is_unit(f.text) for f in naming.fragments))


def _own_form(table: Table, row: int, text: str, form: Form, names: Names) -> Form:
    """A row of units may have an item in it, where a column is one of several fuels."""
    is_item = any(names.having_item(fragment.text) for fragment in names.read(text).fragments)
    if form is Form.UNIT and (
        is_item or vocabulary.PART.match(text) or vocabulary.TOTAL.match(text)
    ):
        return Form.LOOSE
    under = row > table.header and not table.sheet.turned
    if under and form is Form.LOOSE and _UNIT_LIKE.fullmatch(text):
        return Form.ROUND
    return form


def _find_beside(
    table: Table, column: FigureColumn, all_: list[FigureColumn], names: Names
) -> None:
    if table.is_list:
        if table.roles.get(column.index) is Role.VALUE:
            column.beside = {c: form for role, form in _FORMS.items() for c in table.having(role)}
            stated = header_units.stated_in(" ".join(piece.text for piece in column.pieces))
            column.pieces = [Fragment(unit, Form.UNIT) for unit in stated]
        return
    for index in table.having(Role.UNIT):
        before = [c.index for c in all_ if c.index < index and c.index in table.figures]
        if (
            column.index == max(before)
            if table.named.intersection(before)
            else column.index > index
        ):
            column.beside[index] = Form.UNIT
    target = read_heading(column.pieces, names).target
    parameter = names.parameters[target.parameter] if target else None
    needs_item = parameter is not None and parameter.per is not None and parameter.per.named
    takes_items = parameter is None or parameter.per is not None or parameter.splits
    if (needs_item or (takes_items and table.repeats_dates)) and not (
        target and target.item and not names.scope.closed
    ):
        for index in table.having(Role.ITEM):
            owners = {name for c in set(table.cells(index)) for name in names.having_item(words(c))}
            if not owners or parameter is None or parameter.name in owners:
                column.beside[index] = Form.SQUARE


def _heading(table: Table, column: FigureColumn, names: Names) -> Heading:
    heading = read_heading(column.pieces, names)
    if heading.target or heading.by_hand:
        return heading
    if table.roles.get(column.index) is Role.ASIDE:
        return Heading(heading.header, reason=ASIDE)
    if column.index not in table.figures:
        return Heading(heading.header, reason=NO_FIGURES)
    if not heading.unclear and vocabulary.SUMMARY.match(heading.header):
        heading.reason = ADDS_UP
    return heading


def _leave_out_repeats(table: Table, columns: list[FigureColumn]) -> None:
    """A parameter's total, plan or cost beside its readings, and its name again in a note below."""
    targets = [(c, c.heading, c.heading.target) for c in columns if c.heading and c.heading.target]
    filled = [(heading, t[:2]) for column, heading, t in targets if column.index in table.figures]
    whole = {key for _, key in filled}
    plain = {key for heading, key in filled if not (heading.total or heading.shortened)}
    parts = {key[0] for heading, key in filled if not heading.total}
    for column in columns:
        unclear = column.heading if column.heading and column.heading.unclear else Heading("")
        if unclear.about in parts and vocabulary.OTHER_FIGURE.search(unclear.header):
            column.heading = Heading(unclear.header, reason=OTHER_FIGURE)
    for column, heading, target in targets:
        again = target[:2] in plain if target.item else any(k[0] == target[0] for k in plain)
        if heading.total and again:
            column.heading = Heading(heading.header, reason=ADDS_UP)
        elif heading.shortened and again:
            column.heading = Heading(heading.header, reason=NAMED_ELSEWHERE)
        elif column.index not in table.figures and (
            target[:2] in whole or (not target.item and target.parameter in parts)
        ):
            column.heading = Heading(heading.header, reason=NO_FIGURES)
