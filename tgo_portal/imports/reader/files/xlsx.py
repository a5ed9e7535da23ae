"""Surveying an .xlsx workbook."""

import posixpath
import re
from collections.abc import Callable
from functools import partial
from itertools import chain, dropwhile
from typing import IO
from zipfile import ZipFile

from ..cells.addresses import Position, column_name, position_of
from ..cells.number_formats import BUILT_IN, added_words
from ..cells.values import Uncalculated
from ..cells.worksheet import PLAIN, CellStyle, Merge
from . import limits
from .survey import DAY_0_OF_1904, Attributes, SheetSurvey, elements, xml_parser
from .xlsx_overlays import block_of, cancelling_formats, drawn_blocks

_TRUE = ("1", "true")
_REFERENCE, _DERIVED = re.compile(r"[A-Z]\$?\d|(?<!SUM)(?<=[A-Z])\("), "="
_RANGE = re.compile(r"[A-Z]{1,3}\d{1,7}(?::[A-Z]{1,3}\d{1,7})?")
_THIN = 4  # points: nothing can be read in a row that is lower
_PRINT_CODE = re.compile(
    r'^(?:"[^"]*"|\d+|[A-Z])'
)  # follows an ampersand, where the parser cuts text
Elements = list[tuple[str, Attributes]]


def survey(archive: ZipFile) -> list[SheetSurvey]:
    package = _Package(archive)
    book = package.elements("xl/workbook.xml")
    paths = package.related("xl/workbook.xml")
    style_tags = package.elements("xl/styles.xml")
    styles, cancelling = _styles(style_tags), cancelling_formats(style_tags)
    scans = []
    for path in (paths[attributes["id"]] for tag, attributes in book if tag == "sheet"):
        with package.open(path) as part:
            _count_rows(part)
            part.seek(0)
            scans.append(_SheetScan(part, styles, cancelling))
        scans[-1].survey.comments = _comments(package, path)
        scans[-1].survey.text_boxes += _text_boxes(package, path)
        scans[-1].survey.overlays += _drawn_over(package, path)
    for scan in scans[:1]:
        scan.survey.text_boxes += (((0, 0), text) for text in _workbook_notes(book, style_tags))
    settings = {name for _, a in book for name, value in a.items() if value in _TRUE}
    # A program that writes formulas without working them out stores 0 for each, and asks for this.
    stale = "fullCalcOnLoad" in settings and not any(scan.calculated for scan in scans)
    for scan in scans:
        if stale:
            scan.survey.values |= dict.fromkeys(scan.zeros, Uncalculated())
        if "date1904" in settings:
            scan.survey.day_0 = DAY_0_OF_1904
    return [scan.survey for scan in scans]


class _Package:
    """The parts of the archive, by their paths in lower case."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive, self._unpacked = archive, 0
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def open(self, path: str) -> IO[bytes]:
        self._unpacked += self._archive.getinfo(self._names[path]).file_size
        limits.check_unpacked(self._unpacked)  # again, because sheets may share a part
        return self._archive.open(self._names[path])

    def elements(self, path: str) -> Elements:
        if path not in self._names:
            return []
        with self.open(path) as part:
            return elements(part)

    def related(self, path: str) -> dict[str, str]:
        folder, name = posixpath.split(path)
        paths = {}
        for _, link in self.elements(f"{folder}/_rels/{name}.rels"):
            target = link.get("Target", "").lower()
            whole = target if target.startswith("xl/") else posixpath.join(folder, target)
            paths[link.get("Id", "")] = posixpath.normpath(whole).lstrip("/")
        return paths


def _count_rows(part: IO[bytes]) -> None:
    """Refuse too long a sheet at once. Counting is many times quicker than parsing."""
    chunks = iter(partial(part.read, limits.MEGABYTE), b"")
    limits.check_extent(sum(chunk.count(b"</c></row>") for chunk in chunks), 0)


def _styles(tags: Elements) -> dict[str, CellStyle]:
    codes = dict(BUILT_IN)
    fonts: list[dict[str, str]] = []
    styles: dict[str, CellStyle] = {}
    section = ""
    for tag, attributes in tags:
        if tag in ("numFmts", "fonts", "fills", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")[:255]
        elif (section, tag) == ("fonts", "font"):
            fonts.append({})
        elif section == "fonts" and attributes.get("val", "1") in _TRUE:
            fonts[-1][tag] = " ".join(attributes.values())
        elif (section, tag) == ("cellXfs", "xf"):
            number = int(attributes.get("fontId", 0))
            font = fonts[number] if number < len(fonts) else {}
            code = codes.get(int(attributes.get("numFmtId", 0)), "")
            marking = _marking(font, attributes.get("fillId", "0"))
            styles[str(len(styles))] = CellStyle(code, "strike" in font, "b" in font, marking)
        elif (section, tag) == ("cellXfs", "alignment") and attributes.get("indent", "0") != "0":
            last = str(len(styles) - 1)
            styles[last] = styles[last]._replace(
                marking=styles[last].marking + attributes["indent"]
            )
    return styles


def _workbook_notes(book: Elements, style_tags: Elements) -> list[str]:
    """List the names given to cells, and the words that a conditional format adds to figures."""
    names = (a for tag, a in book if tag == "definedName" and a.get("hidden") not in _TRUE)
    own = (a for a in names if not a.get("name", "_").startswith("_"))
    notes = [f"{a['name'].replace('_', ' ')} {a.get('comment', '')}".strip() for a in own]
    conditional = dropwhile(lambda element: element[0] != "dxfs", style_tags)
    notes += (added_words(a.get("formatCode", "")[:255]) for _, a in conditional)
    return list(filter(None, notes))[:20]


def _marking(font: dict[str, str], fill: str) -> str:
    colour = font.get("color", "")
    is_black = colour in ("", "1", "8", "64", "FF000000", "00000000")  # by theme, index or value
    marks = ("" if is_black else colour, "" if fill == "0" else fill, "i" if "i" in font else "")
    return "/".join(marks) if any(marks) else ""


def _comments(package: _Package, sheet_path: str) -> dict[Position, str]:
    comments: dict[Position, str] = {}
    for path in package.related(sheet_path).values():
        if "comment" not in path or "threaded" in path or not path.endswith(".xml"):
            continue
        at = None
        for tag, attributes in package.elements(path):
            if tag == "comment":
                at = position_of(attributes["ref"].partition(":")[0])
            elif tag == "t" and at:
                text = comments.get(at, "") + attributes.get("", "")
                comments[at] = text[: limits.CELL_LENGTH]
    return comments


def _text_boxes(package: _Package, sheet_path: str) -> list[tuple[Position, str]]:
    """A chart's titles are among them, since they may be all that gives the figures' unit."""
    boxes: list[tuple[list[int], list[str]]] = []
    drawings = _parts(package, sheet_path, "drawing")
    parts = [part for path in drawings for part in (path, *_parts(package, path, "chart"))]
    for tag, attributes in chain.from_iterable(map(package.elements, parts)):
        if tag.endswith("Anchor") or tag == "title":
            boxes.append(([], []))
        elif boxes and tag in ("col", "row"):
            boxes[-1][0].append(int(attributes.get("", 0)))
        elif boxes and tag in ("t", "p"):
            boxes[-1][1].append(attributes.get("", "") if tag == "t" else " ")
    found = (([*corner, 0, 0], "".join(texts).strip()) for corner, texts in boxes)
    return [
        ((row, column), text[: limits.CELL_LENGTH]) for (column, row, *_), text in found if text
    ]


def _drawn_over(package: _Package, sheet_path: str) -> list[Merge]:
    drawings = map(package.elements, _parts(package, sheet_path, "drawing"))
    return [block for drawing in drawings for block in drawn_blocks(drawing)]


def _parts(package: _Package, owner: str, kind: str) -> list[str]:
    return [
        path for path in package.related(owner).values() if re.search(rf"/{kind}\d*\.xml$", path)
    ]


class _SheetScan:
    def __init__(
        self, part: IO[bytes], styles: dict[str, CellStyle], cancelling: frozenset[str]
    ) -> None:
        self.survey = SheetSurvey()
        self._cancelling = cancelling
        self._ruled: list[str] = []  # the ranges of the conditional format in hand
        self.zeros: list[Position] = []  # formulas whose stored value is 0
        self.calculated = False  # some formula has another value
        derived = {key + _DERIVED: style._replace(derived=True) for key, style in styles.items()}
        self._styles = styles | derived
        self._row = self._column = -1
        self._row_name = ""
        self._columns: dict[str, int] = {}  # by their letters
        self._last_styles: dict[int, str] = {}  # by column
        self._cell: Attributes = {}
        self._formula = False
        self._stored: list[str] = []
        self._parser = xml_parser(self._start)
        self._parser.ParseFile(part)

    def _start(self, tag: str, attributes: Attributes) -> None:
        """This is called for every tag of a sheet, so its commonest paths are kept short."""
        if tag == "c":
            self._cell, self._formula = attributes, False
            column = self._columns.get(attributes.get("r", "").removesuffix(self._row_name))
            self._column = self._locate(attributes) if column is None else column
        elif tag in ("v", "is"):
            style = self._cell.get("s", "")
            if self._last_styles.get(self._column) != style or self._row >= self.survey.height:
                self._reach(style)
            if self._formula or self._cell.get("t") == "e":  # listening to every cell is slow
                self._listen(self._stored.append)
        elif tag == "row":
            self._begin_row(attributes)
        elif tag == "f" and self._cell:
            self._formula = True
            self._listen(self._note_formula)  # the formula's own text is not its value
            self._note_formula("A1" if attributes.get("t") == "shared" else "")
        elif ":" in tag:
            self._start(tag.rpartition(":")[2], attributes)
        else:
            self._sheet_setting(tag, attributes)

    def _locate(self, cell: Attributes) -> int:
        if "r" not in cell:
            return self._column + 1
        self._row, column = position_of(cell["r"])
        self._row_name = str(self._row + 1)
        if column < limits.COLUMNS:
            self._columns[column_name(column)] = column
        return column

    def _begin_row(self, row: Attributes) -> None:
        self._row, self._column = int(row.get("r", self._row + 2)) - 1, -1
        self._row_name = str(self._row + 1)
        if (
            row.get("hidden") in _TRUE or float(row.get("ht", _THIN)) < _THIN
        ) and self._row < limits.ROWS:
            self.survey.hidden_rows.add(self._row)

    def _sheet_setting(self, tag: str, attributes: Attributes) -> None:
        if tag == "mergeCell":
            self.survey.merges.append(block_of(attributes["ref"]))
        elif tag in ("conditionalFormatting", "cfRule"):
            self._note_rule(attributes)
        elif tag == "col" and (attributes.get("hidden") in _TRUE or attributes.get("width") == "0"):
            self.survey.hide_columns(int(attributes["min"]) - 1, int(attributes["max"]) - 1)
        elif tag.endswith(("Header", "Footer")):  # what is printed over and under each page
            self._parser.CharacterDataHandler = self._note_printed
        elif tag == "dataValidation" and "prompt" in attributes:  # shown while a cell is typed in
            corner = position_of(re.split("[: ]", attributes.get("sqref", "A1"))[0])
            self._note(corner, f"{attributes.get('promptTitle', '')} {attributes['prompt']}")
        elif tag == "filterColumn":
            self.survey.filtered = True
        elif tag == "extLst":  # has formulas of its own, which belong to no cell
            self._cell = {}
            self._parser.CharacterDataHandler = None

    def _note_rule(self, attributes: Attributes) -> None:
        """Its condition is not worked out, so any cell in its ranges may be cancelled."""
        if "sqref" in attributes:
            self._ruled = _RANGE.findall(attributes["sqref"])[:20]
        elif attributes.get("dxfId") in self._cancelling:
            self.survey.overlays += map(block_of, self._ruled)

    def _note_printed(self, text: str) -> None:
        self._note((0, 0), _PRINT_CODE.sub("", text))

    def _note(self, at: Position, text: str) -> None:
        if text.strip("& \n") and len(self.survey.text_boxes) < 20:
            self.survey.text_boxes.append((at, text.strip()[: limits.CELL_LENGTH]))

    def _reach(self, style: str) -> None:
        self._last_styles[self._column] = style
        self.survey.reach(self._row, self._column, self._styles.get(style, PLAIN))

    def _note_formula(self, text: str) -> None:
        """=120+35 is as good as typed. Random numbers are noted even if every figure is one."""
        if "RAND" in text and not self.survey.text_boxes:
            self._note((self._row, self._column), f"={text}")
        if _REFERENCE.search(text):
            self._cell["s"] = self._cell.get("s", "0").removesuffix(_DERIVED) + _DERIVED

    def _listen(self, to_text: Callable[[str], None] | None) -> None:
        self._stored.clear()
        self._parser.CharacterDataHandler, self._parser.EndElementHandler = to_text, self._end

    def _end(self, tag: str) -> None:
        if tag.rpartition(":")[2] != "c":
            return
        self._parser.CharacterDataHandler = self._parser.EndElementHandler = None
        self._reach(self._cell.get("s", ""))
        stored, here = "".join(self._stored).strip(), (self._row, self._column)
        if self._cell.get("t") == "e":
            self.survey.values[here] = stored[:20] or "#N/A"
        elif stored == "0":
            self.zeros.append(here)
        elif stored:
            self.calculated = True
        elif self._cell.get("t") != "str":  # "" is a value that a formula may give
            self.survey.values[here] = Uncalculated()
