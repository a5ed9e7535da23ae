"""Workbooks: calamine's cells, completed by a survey of what it leaves out."""

import io
import pickle
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ..cells.values import CellValue
from ..cells.worksheet import Worksheet
from . import limits, ods, xls, xlsx
from .survey import SheetSurvey

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SIGNATURES = (_ZIP, _COMPOUND_FILE)

NOT_A_TABLE = Text(
    "This is not a spreadsheet. Save it as .xlsx, .xls, .ods, .csv, .tsv or .txt.",
    "ไฟล์นี้ไม่ใช่ตารางข้อมูล โปรดบันทึกเป็น .xlsx, .xls, .ods, .csv, .tsv หรือ .txt",
)
DAMAGED = Text(
    "The workbook cannot be opened: it is damaged or incomplete. Open it and save it again.",
    "เปิดสเปรดชีตไม่ได้ เพราะไฟล์เสียหายหรือไม่ครบ โปรดเปิดไฟล์แล้วบันทึกใหม่",
)
PASSWORD = Text(
    "The workbook has a password. Save a copy without one.",
    "ไฟล์นี้มีรหัสผ่าน โปรดบันทึกสำเนาที่ไม่มีรหัสผ่าน",
)

_DAMAGE = (
    *(BadZipFile, zlib.error, ExpatError, struct.error, EOFError, OSError),
    *(LookupError, ValueError, OverflowError, RuntimeError, subprocess.SubprocessError),
)
_SECONDS = 60


def read(content: bytes) -> list[Worksheet]:
    with refusing_damage():
        surveys = _survey(content)
        limits.check_cells(sum(survey.height * survey.width for survey in surveys))
        return [
            survey.worksheet(name, rows, hidden=hidden)
            for (name, hidden, rows), survey in zip(_unpack(content), surveys, strict=True)
        ]


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Turn the many errors that a damaged file causes into one refusal."""
    try:
        yield
    except Invalid:
        raise
    except PermissionError:
        raise Invalid("password", PASSWORD) from None
    except _DAMAGE:
        raise Invalid("damaged", DAMAGED) from None


def _survey(content: bytes) -> list[SheetSurvey]:
    if content.startswith(_COMPOUND_FILE):
        return xls.survey(content)
    with ZipFile(io.BytesIO(content)) as archive:
        limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
        names = {name.replace("\\", "/").lower() for name in archive.namelist()}
        if "xl/workbook.xml" in names:
            return xlsx.survey(archive)
        if "content.xml" in names:
            return ods.survey(archive)
    raise Invalid("not_a_table", NOT_A_TABLE)


def _unpack(content: bytes) -> list[tuple[str, bool, list[list[CellValue]]]]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("unpack.py"))]
    run = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=True)
    sheets: list[tuple[str, bool, list[list[CellValue]]]] = pickle.loads(run.stdout)
    return sheets
