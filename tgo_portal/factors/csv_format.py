"""The library as a CSV file, written and read. docs/factors.md describes the columns."""

import codecs
import csv
import io
from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.numbers import plain, shorten
from tgo_portal.core.forms import ProseField, errors_on
from tgo_portal.core.spreadsheets import guard, unguard

from .forms import LONGEST_TEXT, FactorFields
from .models import YEARLY, Factor, FactorSeries
from .published import PublishedFactors
from .rules import prepare

COLUMNS = (
    *("series", "item", "label_en", "label_th", "value", "unit", "year", "starts", "ends"),
    *("announced_on", "source_en", "source_th", "status", "reason"),
    *("confirmed", "checked_against", "unusual"),
)
LARGEST_FILE = 2 * 2**20
MOST_ROWS = 5000

_YES, _NO = ("yes", "true", "1", "ใช่"), ("no", "false", "0", "ไม่", "ไม่ใช่", "")


class FactorRow(NamedTuple):
    number: int  # as a spreadsheet shows it
    factor: Factor


def export() -> str:
    """Write every value but the drafts, in an order that depends only on their content."""
    factors = Factor.objects.exclude(status=Factor.Status.DRAFT)
    rows = sorted((f.key, f.first_day, f.status, _cells(f)) for f in factors)
    written = io.StringIO()
    csv.writer(written).writerows([COLUMNS, *(row[-1] for row in rows)])
    return written.getvalue()


def _cells(factor: Factor) -> list[str]:
    cells = {name: getattr(factor, name, None) for name in COLUMNS} | {"value": plain(factor.value)}
    cells |= {name: "yes" if cells[name] else "no" for name in ("confirmed", "unusual")}
    if factor.series in YEARLY:
        cells |= {"year": factor.first_day.year, "starts": None, "ends": None}
    return [guard(str(cell or "")) for cell in cells.values()]


def fault(number: int, column: str, message: str) -> str:
    place = {"row": number, "column": column, "message": message}
    return _("Row %(row)s, column %(column)s: %(message)s") % place


def read(content: bytes, published: PublishedFactors) -> list[FactorRow]:
    """Read the file's values, or refuse it with every fault."""
    rows, faults = [], []
    for number, cells in _records(_decode(content)):
        form = _RowForm(cells)
        if form.is_valid():
            with errors_on(form):
                rows.append(FactorRow(number, form.fill(Factor())))
                prepare(rows[-1].factor, published)
        faults += [fault(number, c, str(m)) for c, found in form.errors.items() for m in found]
    if faults:
        raise ValidationError(faults)
    return rows


class _Word(forms.CharField):
    """One of a few words, in any case, and what each stands for."""

    def __init__(self, meanings: dict[str, Any], offered: str) -> None:
        super().__init__(required=False)
        self.meanings, self.offered = meanings, offered

    def clean(self, value: Any) -> Any:
        word = super().clean(value)
        if word.lower() not in self.meanings:
            message = _("“%(word)s” is not one of: %(offered)s.")
            raise ValidationError(message % {"word": shorten(word), "offered": self.offered})
        return self.meanings[word.lower()]


class _RowForm(FactorFields):
    series = _Word({name: name for name in FactorSeries.values}, ", ".join(FactorSeries.values))
    item = forms.CharField(max_length=80, required=False)
    status = _Word(
        {"": "published", "published": "published", "superseded": "superseded"},
        "published, superseded",
    )
    reason = ProseField(max_length=LONGEST_TEXT, rows=2, required=False)
    confirmed = _Word({word: word in _YES for word in _YES + _NO}, "yes, no")
    checked_against = ProseField(max_length=LONGEST_TEXT, rows=2, required=False)
    unusual = confirmed

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("checked_against") and data.get("confirmed") is False:
            self.add_error("confirmed", _("A value that has been checked is confirmed: write yes."))
        return data


def _decode(content: bytes) -> str:
    if len(content) > LARGEST_FILE:
        raise ValidationError(
            _("The file is larger than %(size)s MB.") % {"size": LARGEST_FILE >> 20}
        )
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp874"):
        try:
            if "\0" not in (text := content.decode(encoding)):
                return text
        except UnicodeDecodeError:
            continue
    raise ValidationError(_("This is not a CSV file. In Excel, save it as “CSV UTF-8”."))


def _records(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    lines = _lines(text)
    header = [name.lower() for name in (lines[0] if lines else [])]
    _check_header(header)
    for number, cells in enumerate(lines[1:], start=2):
        named = [*header, *[""] * len(cells)]
        if stray := [n for n, cell in enumerate(cells) if cell and not named[n]]:
            message = _("This cell has no heading. Put quotes round text that has a comma in it.")
            raise ValidationError(fault(number, str(stray[0] + 1), message))
        if any(cells):
            yield number, dict(zip(header, map(unguard, cells), strict=False))


def _lines(text: str) -> list[list[str]]:
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    lines: list[list[str]] = []
    try:
        for cells in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True):
            lines.append([cell.strip() for cell in cells])
    except csv.Error:
        message = _("Row %(row)s cannot be read: check its quotation marks.")
        raise ValidationError(message % {"row": len(lines) + 1}) from None
    if len(lines) > MOST_ROWS:
        raise ValidationError(_("The file has more than %(rows)s rows.") % {"rows": MOST_ROWS})
    return lines


def _check_header(header: list[str]) -> None:
    missing = [name for name in ("series", "value") if name not in header]
    faults = [fault(1, name, _("This column is missing.")) for name in missing]
    for name in filter(None, dict.fromkeys(header)):
        if name not in COLUMNS and not missing:
            faults.append(fault(1, shorten(name), _("There is no such column.")))
        elif name in COLUMNS and header.count(name) > 1:
            faults.append(fault(1, name, _("This column appears twice.")))
    if faults:
        raise ValidationError(faults)
