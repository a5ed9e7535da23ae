"""Remarks, flags, references and comments that may speak against the figures of their row."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import median
from typing import Literal

from ...cells import dates, numbers
from ...cells.addresses import Place
from ...cells.values import CellValue, words
from ...layout import ColumnLayout
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE
from ..wording import harmless, statements, vocabulary
from ..wording.proper_names import STATE, is_person, without_names
from ..wording.statements import Statement
from ..wording.title_dates import months_in
from ..wording.vocabulary import pattern

_YES = frozenset({"y", "yes", "true", "1", "x", "/", "✓", "✔", "*", "ใช่"})
_NO = frozenset({"", "n", "no", "false", "0", "-", "✗", "ไม่", "ไม่ใช่"})
_COUNTED = pattern(r"count|includ|accept|valid|eligib|approv|project|นับ|อนุมัติ|ผ่าน|โครงการ")
_HARMLESS = pattern(
    r"check|sign|photo|receipt|paid|rain|holiday|ตรวจ|ลงชื่อ|ใบเสร็จ|ฝน|วันหยุด|\brun|เดิน"
)
# What happened to these may have made the figure wrong, rather than low.
_RECORDS = pattern(r"meter|scale|weighb|logger|bill|reading|มิเตอร์|ตาชั่ง|เครื่องชั่ง|บิล|จด")
_WORD = pattern("[a-zก-๎]{3}")
_NO_DIGITS = str.maketrans("", "", "0123456789.")
_BOOK = pattern(r"^[a-z](?![a-z])")  # one letter before a ticket's number names its book
_MOST_PATTERNS = 12  # with more, the references are random codes
_FEW, _MANY = 3, 1000  # different texts in one column
Verdict = Literal["stated", "hinted"] | None
Verdicts = dict[CellValue, Verdict]


def remarks_against(
    draft: TableDraft, rows: Sequence[int], context: ProposalContext
) -> dict[tuple[str, Verdict], dict[int, Place]]:
    """Group the rows by the remarks against them. A column's many hints make one group."""
    found: dict[tuple[str, Verdict], dict[int, Place]] = defaultdict(dict)
    for column in draft.layout.columns:
        if column.series or column.use not in (None, "note", "ref"):
            continue
        cells, verdicts = draft.cells(column), _verdicts(draft, column, rows, context)
        hints = [text for text, verdict in verdicts.items() if verdict == "hinted"]
        for row in (row for row in rows if cells[row] in verdicts) if verdicts else ():
            verdict = verdicts[cells[row]]
            is_one_of_many = verdict == "hinted" and len(hints) > _FEW
            text = f"{words(hints[0])} …" if is_one_of_many else _quoted(column, cells[row])
            found[text, verdict][row] = draft.place(row, column)
    for row, place, comment in _comments(draft, set(rows)):
        if _is_against(comment, draft, context):
            found[comment, "stated"][row] = place
        elif not _is_understood(comment, [row], draft, context):
            found[comment, "hinted"][row] = place
    return found


def _verdicts(
    draft: TableDraft, column: ColumnLayout, rows: Sequence[int], context: ProposalContext
) -> Verdicts:
    cells = draft.cells(column)
    counts = Counter(cells[row] for row in rows)
    texts = [cell for cell in counts if isinstance(cell, str)]
    wordy = sorted(filter(_WORD.search, texts) if len(texts) > _MANY else texts, key=len)
    stated = [text for text in wordy[: 5 * _MANY] if _is_against(text, draft, context, column)]
    flags = _flags(column, counts)
    if flags is not None:
        return flags
    is_asked = draft.header_place(column) in draft.doubted_places
    hinted = [] if is_asked or len(counts) < 2 else _hints(draft, column, rows, counts, context)
    return {**dict.fromkeys(hinted, "hinted"), **dict.fromkeys(stated, "stated")}


def _hints(
    draft: TableDraft,
    column: ColumnLayout,
    rows: Sequence[int],
    counts: Counter[CellValue],
    context: ProposalContext,
) -> list[CellValue]:
    """List the column's values that are not understood, each by the measure of its kind."""
    if column.use == "ref" and draft.read_columns:
        return _odd_references(counts)
    values = [one for one in islice(counts, _MANY) if not _is_filler(one)]
    if vocabulary.STATUS.search(column.header):
        values = _without_usual_code(values, counts)
    elif not _has_remarks(draft, column, counts):
        return []
    elif context.has_names(column, draft) and 2 * counts[""] < len(rows):
        return [one for one in values if not _is_name(words(one), column)]
    own = _rows_by_value(draft.cells(column), rows if values else ())
    odd = (v for v in values if not _is_understood(words(v), own[v], draft, context, column))
    return list(islice(odd, 50))


def _is_name(text: str, column: ColumnLayout) -> bool:
    """A load counts wherever it came from, but only if it went to people."""
    is_recipient = harmless.TO_WHOM.search(column.header) and not harmless.RECIPIENT.search(text)
    if STATE.search(text) or (is_recipient and without_names(text) == text):
        return False
    return not harmless.PERSON.fullmatch(column.header) or is_person(text)


def _without_usual_code(values: list[CellValue], counts: Counter[CellValue]) -> list[CellValue]:
    usual = counts.most_common(1)[0][0]
    return [one for one in values if one != usual or not numbers.is_number(one)]


def _has_remarks(draft: TableDraft, column: ColumnLayout, counts: Counter[CellValue]) -> bool:
    """A column that describes every row is confirmed with its layout."""
    is_confirmed = column.at in draft.kept and column.use != "note" and not counts[""]
    return column in draft.text_columns and not is_confirmed


def _rows_by_value(cells: Sequence[CellValue], rows: Sequence[int]) -> dict[CellValue, list[int]]:
    found = defaultdict(list)
    for row in rows:
        found[cells[row]].append(row)
    return found


def _is_filler(value: CellValue) -> bool:
    text = words(value)
    is_date = dates.is_date(value) and not numbers.is_number(value)
    return bool(is_date or not text or text in numbers.DASHES or vocabulary.FINE.match(text))


def _odd_references(counts: Counter[CellValue]) -> list[CellValue]:
    """List the references that are missing, or whose pattern is not that of the most."""
    letters = {one: str(one).translate(_NO_DIGITS) if one != "" else None for one in counts}
    patterns = {own: own and _BOOK.sub("A", own) for own in set(letters.values())}
    shapes = Counter(map(patterns.get, letters.values()))
    shapes[None] = counts[""]
    usual, count = shapes.most_common(1)[0]
    if usual is None or (count == 1 and not counts[""]) or len(shapes) > _MOST_PATTERNS:
        return []
    return [one for one, own in letters.items() if patterns[own] != usual]


def _is_understood(
    text: str,
    rows: Sequence[int],
    draft: TableDraft,
    context: ProposalContext,
    column: ColumnLayout | None = None,
) -> bool:
    """A bare mark or a status code explains nothing."""
    if vocabulary.is_part(text) or vocabulary.is_shift(text, column.header if column else ""):
        return True
    is_status = column is not None and vocabulary.STATUS.search(column.header)
    if len(text) < 2 or not any(map(str.isalpha, text)) or (is_status and not _WORD.search(text)):
        return False
    if _names_another_month(text, rows, draft):
        return False
    is_harmless = not context.unexplained(text, draft, harmless.FOODS)
    return is_harmless or _is_borne_out(text, rows, draft, context)


def _is_borne_out(
    text: str, rows: Sequence[int], draft: TableDraft, context: ProposalContext
) -> bool:
    """A correction is negative. A stoppage explains a month, or a day whose figure is low."""
    if vocabulary.ADJUSTMENT.search(text) and _are_below(0, rows, draft, context):
        return True
    every = ((series, context.parameter(series)) for series in draft.series)
    must_show = any(series.is_log or parameter.counts_days for series, parameter in every)
    if _RECORDS.search(text) or (must_show and not _are_below(0.95, rows, draft, context)):
        return False
    return not context.unexplained(text, draft, harmless.EVENTS)


def _names_another_month(text: str, rows: Sequence[int], draft: TableDraft) -> bool:
    named, own = {parts.month for parts in months_in(text)}, set(rows)
    return bool(named and named - {when.month for row, when in draft.rows_of() if row in own})


def _are_below(
    share: float, rows: Sequence[int], draft: TableDraft, context: ProposalContext
) -> bool:
    """Say whether, in some column, these rows' figures are all below a share of the usual one."""
    sample = [one.row for one in draft.written[:SAMPLE]]
    for cells in map(draft.cells, draft.read_columns):
        own, every = (
            [float(numbers.number_or_none(cells[row], context.mark) or 0) for row in some]
            for some in (rows[:SAMPLE], sample)
        )
        if max(own, default=0) < share * median([one for one in every if one] or [1]):
            return True
    return False


def _quoted(column: ColumnLayout, remark: CellValue) -> str:
    """A mere Y or N needs its header."""
    text = words(remark)
    is_bare = text.casefold() in _YES | _NO or len(text) < 2 or numbers.is_number(text)
    return f"{column.header or column.at}: {text or '–'}" if is_bare else text


def _flags(column: ColumnLayout, counts: Counter[CellValue]) -> Verdicts | None:
    """Judge a column of yes and no by its header, or else doubt the rows that are the exception."""
    said = {value: words(value).casefold() for value in islice(counts, _MANY)}
    noes = [value for value, text in said.items() if text in _NO]
    if vocabulary.CANCELLED.search(column.header) and not statements.units_in(column.header):
        return dict.fromkeys(said.keys() - noes, "stated")
    if not _YES.union(_NO).issuperset(said.values()):
        return None
    if len(said) < 2:
        return {one: "hinted" for one in noes if said[one] not in ("", "-", "0")}
    if _COUNTED.search(column.header):
        return dict.fromkeys(noes, "stated")
    are_counts = {"", "0", "1", "-"}.issuperset(said.values()) and not vocabulary.STATUS.search(
        column.header
    )
    is_harmless = are_counts or _HARMLESS.search(column.header)
    return {} if is_harmless else {counts.most_common()[-1][0]: "hinted"}


def _comments(draft: TableDraft, rows: set[int]) -> Iterator[tuple[int, Place, str]]:
    for (row, column), comment in draft.view.sheet.comments.items():
        if (own := column if draft.view.across else row) in rows:
            yield own, Place(draft.view.name, row, column), comment


def _is_against(
    text: str, draft: TableDraft, context: ProposalContext, column: ColumnLayout | None = None
) -> bool:
    """Say whether a remark states that its row is not to be read as it stands."""
    if column and context.has_names(column, draft) and len(text.split()) > 1:
        return False  # a name may have any word in it
    is_other = vocabulary.is_total(text) or vocabulary.PLAN.fullmatch(text)
    if is_other or vocabulary.CANCELLED.search(text):
        return True
    if (column and column.use == "ref") or not any(map(str.isalpha, text)) or dates.is_date(text):
        return False
    if text.istitle() and not statements.is_unit(text):  # Wat Phai Ton is no weight
        return False
    return any(_is_other_unit(one, draft, context) for one in statements.statements_in(text))


def _is_other_unit(said: Statement, draft: TableDraft, context: ProposalContext) -> bool:
    if said.kind == "unit":
        return context.is_other_unit(said.words, draft)
    return said.kind in ("scale", "strange_unit", "container", "unfinished")
