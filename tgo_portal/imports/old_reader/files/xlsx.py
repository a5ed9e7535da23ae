"""Surveying an .xlsx workbook."""

from functools import lru_cache, partial
from string import digits
from typing import IO
from zipfile import ZipFile

from ..cells import Uncalculated
from . import limits
from .survey import Position, Survey, elements, shows_percent, xml_parser


def survey(archive: ZipFile) -> dict[str, Survey]:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def read(path: str) -> list[tuple[str, dict[str, str]]]:
        with archive.open(parts[path]) as part:
            return elements(part)

    book = read("xl/workbook.xml")
    targets = {a.get("Id"): a.get("Target", "") for _, a in read("xl/_rels/workbook.xml.rels")}
    percent = _percent_styles(read("xl/styles.xml") if "xl/styles.xml" in parts else [])
    scans, unpacked = {}, 0
    for sheet in (attributes for tag, attributes in book if tag == "sheet"):
        target = targets[sheet["id"]].lower().removeprefix("/").removeprefix("xl/")
        unpacked += archive.getinfo(parts[f"xl/{target}"]).file_size  # sheets may share a part
        limits.check_unpacked(unpacked)
        with archive.open(parts[f"xl/{target}"]) as part:
            _count_rows(part)
            part.seek(0)
            scans[sheet["name"]] = _Scan(part, percent)
    # A program that writes formulas without working them out stores 0 for each, and asks for this.
    stale = any(a.get("fullCalcOnLoad") in ("1", "true") for _, a in book)
    if stale and not any(scan.calculated for scan in scans.values()):
        for scan in scans.values():
            scan.survey.concealed |= dict.fromkeys(scan.zeros, Uncalculated())
    return {name: scan.survey for name, scan in scans.items()}


def _count_rows(part: IO[bytes]) -> None:
    """Many times quicker than parsing, so that too long a sheet is refused at once."""
    chunks = iter(partial(part.read, limits.MEGABYTE), b"")
    limits.check_extent(sum(chunk.count(b"</c></row>") for chunk in chunks), 0)


def _percent_styles(styles: list[tuple[str, dict[str, str]]]) -> set[str]:
    codes: dict[int, str] = {}
    formats: list[int] = []
    section = ""
    for tag, attributes in styles:
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            formats.append(int(attributes.get("numFmtId", 0)))
    return {str(style) for style, number in enumerate(formats) if shows_percent(number, codes)}


class _Scan:
    def __init__(self, part: IO[bytes], percent_styles: set[str]) -> None:
        self.survey = Survey()
        self.zeros: list[Position] = []  # formulas whose stored value is 0
        self.calculated = False  # some formula has another value
        self._percent_styles = percent_styles
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._formula = False
        self._stored: list[str] = []
        self._parser = xml_parser(self._start)
        self._parser.ParseFile(part)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._formula = attributes, False
            if "r" in attributes:
                self._row, self._column = _position(attributes["r"])
            else:
                self._column += 1
        elif tag in ("v", "is"):
            self._value()
        elif tag == "f" and self._cell:
            self.survey.reach(self._row, self._column)
            self._formula, self._stored = True, []
            self._parser.EndElementHandler = self._end
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.survey.merged.append((_position(first), _position(last or first)))
        elif tag == "extLst":  # has formulas of its own, which belong to no cell
            self._cell = {}

    def _value(self) -> None:
        self.survey.reach(self._row, self._column)
        if self._cell.get("s") in self._percent_styles:
            self.survey.percentages.append((self._row, self._column))
        if self._formula or self._cell.get("t") == "e":  # listening to every cell is slow
            self._stored = []
            self._parser.CharacterDataHandler = self._stored.append
            self._parser.EndElementHandler = self._end

    def _end(self, tag: str) -> None:
        if tag.rpartition(":")[2] != "c":
            return
        self._parser.CharacterDataHandler = self._parser.EndElementHandler = None
        stored, here = "".join(self._stored).strip(), (self._row, self._column)
        if self._cell.get("t") == "e":
            self.survey.concealed[here] = stored[:20] or "#N/A"
        elif stored == "0":
            self.zeros.append(here)
        elif stored:
            self.calculated = True
        elif self._cell.get("t") != "str":  # "" is a value that a formula may give
            self.survey.concealed[here] = Uncalculated()


def _position(address: str) -> Position:
    letters = address.rstrip(digits)
    return int(address[len(letters) :]) - 1, _column(letters)


@lru_cache(maxsize=limits.COLUMNS)
def _column(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(letters.upper()[:-5:-1])) - 1
