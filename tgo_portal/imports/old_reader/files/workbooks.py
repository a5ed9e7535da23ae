"""Workbooks: calamine's cells, completed by a survey of what it leaves out."""

import io
import pickle
import struct
import subprocess
import sys
import zlib
from itertools import product
from pathlib import Path
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from .. import numbers
from ..cells import Cell, Percent, Row, Sheet, tidy, words
from . import limits, ods, xls, xlsx
from .delimited import NOT_A_TABLE
from .survey import Survey

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SIGNATURES = (_ZIP, _COMPOUND_FILE)

DAMAGED = Text(
    "The workbook cannot be opened: it is damaged or incomplete. Open it and save it again.",
    "เปิดสมุดงานไม่ได้ เพราะไฟล์เสียหายหรือไม่ครบ โปรดเปิดไฟล์แล้วบันทึกใหม่",
)
PASSWORD = Text(
    "The workbook has a password. Save a copy without one.",
    "สมุดงานนี้มีรหัสผ่าน โปรดบันทึกสำเนาที่ไม่มีรหัสผ่าน",
)

_DAMAGE = (
    *(BadZipFile, zlib.error, ExpatError, struct.error, EOFError, OSError),
    *(LookupError, ValueError, OverflowError, RuntimeError, subprocess.SubprocessError),
)
_SECONDS = 60


def read(content: bytes) -> list[Sheet]:
    try:
        surveys = _survey(content)
        limits.check_cells(sum(survey.height * survey.width for survey in surveys))
        return [
            Sheet(words(tidy(name)), _complete(rows, survey), hidden=hidden)
            for (name, hidden, rows), survey in zip(_unpack(content), surveys, strict=True)
        ]
    except Invalid:
        raise
    except PermissionError:
        raise Invalid("password", PASSWORD) from None
    except _DAMAGE:
        raise Invalid("damaged", DAMAGED) from None


def _survey(content: bytes) -> list[Survey]:
    if content.startswith(_COMPOUND_FILE):
        return xls.survey(content)
    with ZipFile(io.BytesIO(content)) as archive:
        limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
        names = {name.replace("\\", "/").lower() for name in archive.namelist()}
        if "xl/workbook.xml" in names:
            return list(xlsx.survey(archive).values())
        if "content.xml" in names:
            return list(ods.survey(archive).values())
    raise Invalid("not_a_table", NOT_A_TABLE)


def _unpack(content: bytes) -> list[tuple[str, bool, list[Row]]]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("unpack.py"))]
    run = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=True)
    sheets: list[tuple[str, bool, list[Row]]] = pickle.loads(run.stdout)
    return sheets


def _complete(rows: list[Row], survey: Survey) -> list[Row]:
    rows += ([] for _ in range(survey.height - len(rows)))
    for row in rows:
        row[:] = [*map(_tidy, row), *[""] * (survey.width - len(row))]
    for r, c in survey.percentages:
        if isinstance(share := rows[r][c], int | float):
            rows[r][c] = Percent(share)
    for (r, c), cell in survey.concealed.items():
        rows[r][c] = cell
    _spread_merged(rows, survey)
    return rows


def _tidy(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return cell and tidy(cell[: limits.CELL_LENGTH])
    return str(cell).upper() if isinstance(cell, bool) else cell


def _spread_merged(rows: list[Row], survey: Survey) -> None:
    """A merged heading or month holds for each cell under it. A figure must count only once."""
    covered = 0
    for (top, left), (bottom, right) in survey.merged:
        down = range(top, min(bottom + 1, survey.height))
        across = range(left, min(right + 1, survey.width))
        covered += len(down) * len(across)
        if covered > survey.height * survey.width:
            raise ValueError("The merged cells overlap.")
        if down and across and not numbers.is_number(cell := rows[top][left]):
            for r, c in product(down, across):
                rows[r][c] = cell
