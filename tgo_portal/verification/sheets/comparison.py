"""Comparing a submission's readings with their spreadsheets, within limits of size and time."""

import io
import re
import time
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cache as memoised

from django.core.cache import cache

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Kind
from tgo_portal.calculation.dossier.records import EvidenceRecord
from tgo_portal.core import files
from tgo_portal.core.stores.errors import DamagedFile
from tgo_portal.evidence.file_types import is_spreadsheet
from tgo_portal.imports.reader.cells.worksheet import Worksheet
from tgo_portal.imports.reader.files import open_sheets
from tgo_portal.verification.figures import StepAddress, SubmittedFigure

from .search import OutOfTime, SheetSearch, SoughtFigure

LARGEST_FILES = 1_000_000  # bytes, of one reading's spreadsheets together
LARGEST_UNPACKED = 10_000_000
MOST_CELLS = 100_000
SECONDS = 3  # for one set of files; a request starts no further set after as long
_KEPT_SECONDS = 30 * 24 * 3600
_POWERS = (1e-6, 1e-3, 1e-2, 1.0, 1e2, 1e3, 1e6)
_AS_TYPED = re.compile(r"(\d+(?:\.\d+)?) (\S+)")  # how a reading's source begins
_COUNTS = ("day", "trip")  # a sheet gives these by its number of rows

# Whether each reading is in its sheets, or None if they could not be compared.
Comparison = dict[StepAddress, bool | None]


def compare_with_sheets(name: str, figures: Iterable[SubmittedFigure]) -> Comparison:
    """Compare each typed reading with its spreadsheets. The answers never change, so are cached.

    `name` stands for these figures in the cache.
    """
    by_files = defaultdict(list)
    for figure in figures:
        if records := sheets_of(figure):
            by_files[records].append(figure)
    key = f"sheets:{name}"
    known: Comparison = cache.get(key, {}) if by_files else {}
    found, deadline = dict(known), time.monotonic() + SECONDS
    for records, own in by_files.items():
        if own[0].address not in known and time.monotonic() < deadline:
            found |= _compare(records, own)
    if found != known:
        cache.set(key, found, _KEPT_SECONDS)
    return {one.address: found.get(one.address) for own in by_files.values() for one in own}


def sheets_of(figure: SubmittedFigure) -> tuple[EvidenceRecord, ...]:
    """A figure that a log or the importer worked out is known to follow from its file."""
    step = figure.step
    if not figure.is_reading or not step.value or step.from_log or step.estimate:
        return ()
    records = tuple(record for record in figure.evidence if is_spreadsheet(record.name))
    imported = any(record.kind and record.name in step.source.en for record in records)
    return () if imported or step.unit in _COUNTS else records


def _compare(records: Sequence[EvidenceRecord], figures: Sequence[SubmittedFigure]) -> Comparison:
    found: Comparison = dict.fromkeys(figure.address for figure in figures)
    deadline = time.thread_time() + SECONDS
    if not (sheets := _open(records)):
        return found
    search = SheetSearch(sheets, deadline)
    for figure in figures:
        try:
            found[figure.address] = any(map(search.finds, _sought(figure)))
        except OutOfTime:
            break
    return found


def _open(records: Sequence[EvidenceRecord]) -> list[Worksheet]:
    """Return no sheet at all if any file is too large, or cannot be read."""
    if sum(record.size for record in records) > LARGEST_FILES:
        return []
    try:
        contents = [files.read(record.sha256) for record in records]
        if sum(map(_unpacked_size, contents)) > LARGEST_UNPACKED:
            return []
        sheets = [sheet for content in contents for sheet in open_sheets(content) if sheet.rows]
    except (DamagedFile, Invalid, zipfile.BadZipFile):
        return []
    return sheets if sum(sheet.height * sheet.width for sheet in sheets) <= MOST_CELLS else []


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(b"PK\x03\x04"):
        return len(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return sum(member.file_size for member in archive.infolist())


def _sought(figure: SubmittedFigure) -> Iterable[SoughtFigure]:
    """Yield the figure in the trace's unit and, if it was given in another, in that."""
    step = figure.step
    month, is_mean = step.slot.month if step.slot.is_month else 0, figure.quantity.kind == Kind.MEAN
    yield sought(month, Decimal(str(step.value)), step.unit, is_mean=is_mean)
    typed = _AS_TYPED.match(step.entered or step.source.en)
    if typed and units.is_unit(typed[2]):
        yield sought(month, Decimal(typed[1]), typed[2], is_mean=is_mean)


def sought(month: int, value: Decimal, unit: str, *, is_mean: bool = False) -> SoughtFigure:
    last_digit = 10.0 ** min(int(value.normalize().as_tuple().exponent), 0)
    tolerance = max(last_digit / 2, float(value) * 1e-9) * 1.0001  # a half is rounded either way
    return SoughtFigure(month, float(value), tolerance, _scales(unit), is_mean)


@memoised
def _scales(unit: str) -> tuple[float, ...]:
    others = (name for name in units.names() if units.converts(name, unit))
    return tuple({*_POWERS, *(float(units.ratio(name, unit)) for name in others)})
