"""The texts in and around a table: its title, notes, totals' labels and items' names."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, product

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...applying.rows import DITTO
from ...cells import number_formats, numbers
from ...cells.addresses import Place, index_of
from ...cells.times import minutes_of
from ...cells.values import CellValue, words
from ...cells.years import year_of
from ...results import Doubt
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE, Caption, is_figure
from ..questions import digest
from ..series.captions import notes_of, title_of
from ..wording import harmless, headings, statements, title_words, vocabulary
from ..wording.proper_names import is_person
from .columns import UnreadColumns
from .tickets import ticket_doubts

NOT_UNDERSTOOD = Text(
    "Not understood: {texts}. The figures were read as they stand. Does any of this change them?",
    "ไม่เข้าใจข้อความหรือคอลัมน์ {texts} จึงอ่านตัวเลขตามที่เขียน สิ่งเหล่านี้ทำให้ความหมายของตัวเลขเปลี่ยนไปหรือไม่",
)
NO_BEARING = {"keep": Text("No: read the figures as they are", "ไม่ ให้อ่านตัวเลขตามที่เขียน")}
_WITHOUT = "not include including exclude excluding before ยัง ไม่ ก่อน"  # tax, said of a price
_MOST_QUOTED, _MOST_MARKED = 5, 40
_PAGER = re.compile(
    r"(?:(?:page|หน้า(?:ที่)?) ?|(?<![\d/])(\d{1,6}) ?(?:-|–|to|ถึง) ?)(\d{1,6})"
    r" ?(?:/|of|จาก\D{0,10}) ?(\d{1,6})(?![\d/])",
    re.IGNORECASE,
)
_ALL_OF_IT = vocabulary.pattern(
    vocabulary.SUMMARY.pattern, vocabulary.DAILY.pattern, r"\b(?:whole|all)\b|ทั้ง"
)


def check_unexplained(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Ask once about what a saved layout will confirm, and once about notes, which come and go."""
    unread, asked = UnreadColumns(draft, context), draft.doubted_places
    titles = () if draft.is_confirmed else _in_headings(draft, context)
    for captions in (chain(titles, unread.unexplained()), _in_notes(draft, context)):
        unasked = (caption for caption in captions if caption.place not in asked)
        draft = draft.saying(*about_texts(unasked, context))
    return draft.saying(
        *unread.disagreements(), *unread.unproved_formulas(), *ticket_doubts(draft, context)
    )


def about_texts(captions: Iterable[Caption], context: ProposalContext) -> Iterator[Doubt]:
    """Yield one doubt for all of them, if there are any. Its answer holds whatever their digits."""
    some = list(islice(captions, _MOST_MARKED))
    if texts := list(dict.fromkeys(caption.text for caption in some)):
        quoted = [f"“{shorten(text)}”" for text in texts[:_MOST_QUOTED]]
        text = NOT_UNDERSTOOD.format(texts=", ".join(quoted + ["…"] * (len(texts) > len(quoted))))
        key = f"text:{digest(re.sub(r'[0-9]', '', '|'.join(texts)))}"
        yield context.answers.suspected(key, text, [one.place for one in some], NO_BEARING)


def _in_headings(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    """Yield the texts that are confirmed together with a layout."""
    over_dates = set(map(draft.found.header_place, draft.found.date_columns))
    titles = (one for one in title_of(draft.found) if not _is_header(one, draft))
    lines = dict.fromkeys((*titles, *context.other_texts), _title_words(draft, context))
    lines |= dict.fromkeys((*_items(draft, context), *_skipped(draft)), "")
    for caption, usual in lines.items():
        also = f"{harmless.EVENTS} {harmless.OVER_DATES}" if caption.place in over_dates else usual
        if context.unexplained(_with_label(caption, draft), draft, also):
            yield caption
    for column in draft.read_columns:
        if context.days_for_months(column.header, draft):
            yield Caption(column.header, draft.header_place(column))


def _in_notes(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    footers = dict.fromkeys(_footers(draft), _title_words(draft, context))
    notes = (
        *notes_of(draft),
        *_totals_labels(draft),
        *_constants(draft, context),
        *_date_formats(draft),
        *_unread(draft, draft.layout.dates.time, lambda cell: minutes_of(cell) is None),
    )
    yield from _later_headers(draft)
    yield from _unread(draft, draft.layout.dates.year, _is_more_than_a_year)
    if not any(one.text.startswith("*") for one in (*title_of(draft.found), *notes)):
        yield from _unread(draft, draft.layout.dates.date, _is_starred)
    yield from _pagers([*title_of(draft.found), *notes], draft)
    for caption in (*notes, *_idle_remarks(draft, context)):
        also = (
            f"{headings.MONEY.words} {_WITHOUT}" if statements.is_about_money(caption.text) else ""
        )
        if context.unexplained(
            caption.text, draft, f"{harmless.EVENTS} {also} {footers.get(caption, '')}"
        ):
            yield caption


def _title_words(draft: TableDraft, context: ProposalContext) -> str:
    parameters = {series.parameter for series in draft.series}
    return title_words.words_for(context.scope.methodology.code, parameters)


def _footers(draft: TableDraft) -> Iterator[Caption]:
    """Yield the notes below the last figures. One among them may be about only some."""
    last = max((one.row for one in draft.written[-1:]), default=0)
    for note in notes_of(draft):
        if (note.place.column if draft.view.across else note.place.row) > last:
            yield note


def _pagers(captions: Iterable[Caption], draft: TableDraft) -> Iterator[Caption]:
    """Yield the lines which say that a log has more rows or pages than the file holds."""
    if not any(series.is_log for series in draft.series):
        return
    found = [(one, said) for one in captions if (said := _PAGER.search(one.text.replace(",", "")))]
    pages = {said[2] for _, said in found}
    for caption, said in found:
        last, whole = int(said[2]), int(said[3])
        if said[1]:
            is_part = last - int(said[1]) + 1 == len(draft.rows_of()) < whole
        else:
            is_part = said[3] not in pages or len(pages) == 1 < whole
        if is_part:
            yield caption


def _is_header(caption: Caption, draft: TableDraft) -> bool:
    """Say whether it heads a column, and so is judged with it. No other step judges the dates'."""
    view = draft.view
    row, column = caption.place[:0:-1] if view.across else caption.place[1:]
    own = draft.layout.column(view.column_name(column))
    if own is None or own.use == "date" or row not in draft.found.header_rows:
        return False
    return row >= draft.found.header or view.across or not draft.found.is_preamble(row)


def _with_label(caption: Caption, draft: TableDraft) -> str:
    """Join a value to the label in the cell before it, as in "Site", "Nong Bua"."""
    sheet, row, column = caption.place
    before = draft.view.sheet.value(row, column - 1) if column and sheet == draft.view.name else ""
    label = words(before).rstrip(":")
    return caption.text if label in caption.text else f"{label}: {caption.text}"


def _items(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    """A name that only the file gives a meter may say that it is not one to add."""
    for column, series in draft.sources:
        is_new = series.item and series.key not in context.scope.series
        if is_new and context.parameter(series).splits and not vocabulary.is_tariff(series.item):
            yield Caption(series.item, draft.header_place(column))


def _skipped(draft: TableDraft) -> Iterator[Caption]:
    """Yield the cells of a header that name nothing: bare numbers, and a row of remarks."""
    found = draft.found
    for row, column in product(found.header_rows, draft.read_columns):
        text = words(draft.cells(column)[row])
        if numbers.is_number(text) or found.row_role(row) is vocabulary.ColumnRole.ASIDE:
            yield Caption(text, draft.place(row, column))


def _later_headers(draft: TableDraft) -> Iterator[Caption]:
    """Between the figures, a row of several texts may head the rest of them anew."""
    dated, view = {one.row for one in draft.written}, draft.view
    among = (row for row in draft.found.body if row not in dated and row < draft.written[-1].row)
    for row, column in product(islice(among, SAMPLE), draft.read_columns) if dated else ():
        cell = draft.cells(column)[row]
        is_word = isinstance(cell, str) and any(map(str.isalpha, cell)) and not is_figure(cell)
        if is_word and len(view.texts(row)) > 1 and words(cell) not in column.header:
            yield Caption(" ".join(view.texts(row)), draft.place(row, column))


def _totals_labels(draft: TableDraft) -> Iterator[Caption]:
    totals = [index_of(row.at) for row in draft.layout.left_out if row.reason == "total"]
    for row in totals[:SAMPLE]:
        for column, cell in enumerate(draft.view.rows[row]):
            if isinstance(cell, str) and not is_figure(cell) and _ALL_OF_IT.sub("", cell).strip():
                yield Caption(_ALL_OF_IT.sub(" ", cell).strip(), draft.view.place(row, column))


def _constants(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    """A column that says the same in every row says it of the whole table."""
    rows = draft.rows_of()[:SAMPLE]
    for column in draft.text_columns:
        said = {draft.cells(column)[row] for row, _ in rows}
        if len(said) == 1 and "" not in said and not vocabulary.FINE.match(words(*said)):
            label = column.header if context.has_names(column, draft) else ""
            if harmless.PERSON.fullmatch(label):
                if is_person(words(*said)):
                    continue
                label = ""
            text = f"{label}: {words(*said)}".removeprefix(": ")
            yield Caption(text, draft.place(rows[0][0], column))


def _unread(
    draft: TableDraft, at: str | None, has_more: Callable[[str], bool]
) -> Iterator[Caption]:
    """Yield the cells in a column of dates, years or times that say more than was read of them."""
    column = draft.layout.column(at) if at else None
    cells = draft.cells(column) if column else ()
    texts = {cell for cell in set(cells) if cell and isinstance(cell, str) and has_more(cell)}
    rows = {cells[row]: row for row, _ in draft.rows_of() if cells[row] in texts} if texts else {}
    for text, row in islice(rows.items(), SAMPLE):
        yield Caption(words(text), draft.view.place(row, index_of(at or "")))


def _is_more_than_a_year(text: str) -> bool:
    return text not in DITTO and not year_of(text, short=True)


def _is_starred(text: str) -> bool:
    return text.endswith("*")


def _date_formats(draft: TableDraft) -> Iterator[Caption]:
    """A date's format may add words to it, as mmm-yy "est." does."""
    sheet, column = draft.view.sheet, draft.found.date_columns[0]
    if sheet.styles:
        rows = {draft.view.style(r, column).number_format: r for r, _ in draft.rows_of()[:SAMPLE]}
        for code, row in rows.items():
            text = " ".join(text for text, literal in number_formats.pieces(code) if literal)
            yield Caption(text, draft.date_place(row))


def _idle_remarks(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    """A sentence beside a row that is not read may yet be about those that are."""
    for column in draft.text_columns:
        cells = draft.cells(column)
        sentences = set(filter(_may_be_general, islice(set(cells), SAMPLE)))
        if not sentences or harmless.WHO_OR_WHERE.search(column.header):
            continue
        read = draft.rows_with_figures(context.scope)
        sentences -= {cells[row] for row in (*read, *draft.left_out)}
        rows = {cells[row]: row for row, _ in draft.rows_of() if cells[row] in sentences}
        yield from (Caption(words(text), draft.place(row, column)) for text, row in rows.items())
    for (row, index), comment in draft.view.sheet.comments.items():
        if _may_be_general(comment):
            yield Caption(comment, Place(draft.view.name, row, index))


def _may_be_general(cell: CellValue) -> bool:
    is_text = isinstance(cell, str) and not cell[:1].isdigit()
    return statements.is_sentence(cell) or (is_text and bool(statements.statements_in(cell)))
