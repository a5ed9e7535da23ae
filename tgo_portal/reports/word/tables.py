"""Tables, whose heads repeat on each page and whose rows are not split."""

from . import columns
from .columns import PlacedCell
from .contents_field import Flow
from .formatting import Formatting
from .markup import Element, W, w
from .paragraphs import gap, keep_with_next, paragraph
from .runs import GREEN, GREY, PALE_GREEN, PALE_GREY, shading
from .source import classes, contents
from .styles import STYLES, TABLE_STYLE
from .target import Target

_STYLE_OF_CLASS = {"facts": "TableFact", "compact": "TableSmall", "sites": "TableSmall"}
_CELL_MARGINS, _ROOM_TO_SIGN = 140, 1130  # twips


class TableWriter:
    def __init__(self, target: Target, flow: Flow, table: Element, around: Formatting) -> None:
        self.target, self.flow, self.table, self.around = target, flow, table, around
        self.classes = set(classes(table))
        self.sources = table.xpath("(. | thead | tbody | tfoot)/tr[td | th]")
        self.rows = columns.place(self.sources)
        styles = [style for name, style in _STYLE_OF_CLASS.items() if name in self.classes]
        is_crowded = any("crowded" in classes(one) for one in table.iterancestors())
        self.style = styles[0] if styles and not is_crowded else "TableText"

    def write(self) -> list[Element]:
        captions = self.flow(self.table.findall("caption"), self.around)
        if not self.rows:
            return captions
        size = STYLES[self.style].size * self.around.scale
        if "key-figures" in self.classes:
            size = 0  # its columns are equal
        widths = columns.widths(self.table, self.rows, self.around.width, size)
        rows = [self._row(*pair, widths) for pair in zip(self.sources, self.rows, strict=True)]
        stays_whole = not self.classes.isdisjoint({"whole", "monthly", "signatures"})
        keep_with_next([*captions, *(rows[:-1] if stays_whole else [])])
        if len(rows) > 2 and "prose" not in self.classes:
            keep_with_next([rows[1], rows[-2]])
        before = [gap(self.target)] if "key-figures" in self.classes else []
        style = w("tblStyle", val=self.target.style_id(TABLE_STYLE))
        return [*captions, *before, _table(style, widths, rows), gap(self.target)]

    def _row(self, source: Element, cells: list[PlacedCell], widths: list[int]) -> Element:
        is_head = source.getparent().tag == "thead"
        may_split = "prose" in self.classes and not is_head
        marks = [] if may_split else [w("cantSplit")]
        if is_head:
            marks.append(w("tblHeader"))
        elif "signatures" in self.classes:
            marks.append(w("trHeight", val=_ROOM_TO_SIGN))
        formatting = self.around._replace(style=self.style, align="").inside(source)
        written = (self._cell(cell, widths, formatting) for cell in cells)
        row = w("tr", w("trPr", *marks), *written)
        if is_head:
            keep_with_next([row])
        return row

    def _cell(self, cell: PlacedCell, widths: list[int], formatting: Formatting) -> Element:
        width = sum(widths[cell.column : cell.column + cell.span])
        properties = w(
            "tcPr",
            w("tcW", w=width, type="dxa"),
            w("gridSpan", val=cell.span) if cell.span > 1 else None,
            w("vMerge", val=cell.merge) if cell.merge else None,
        )
        blocks = []
        if cell.source is not None:
            properties.extend(self._decoration(cell.source))
            formatting = self._formatting(cell, formatting._replace(width=width - _CELL_MARGINS))
            blocks = self.flow(contents(cell.source), formatting)
        return w("tc", properties, *(blocks or [paragraph(self.target, formatting)]))

    def _decoration(self, cell: Element) -> list[Element]:
        if "key-figures" in self.classes:
            lines = w("tcBorders", w("top", val="nil"), w("bottom", val="nil"))
            return [lines, shading(PALE_GREEN), w("vAlign", val="bottom")]
        if cell.tag == "th" and "grid" in self.classes:
            return [shading(PALE_GREEN), w("vAlign", val="bottom")]
        if "signatures" in self.classes:
            lines = w("tcBorders", w("left", val="single", sz=4, color=PALE_GREY))
            return [*([] if cell.getprevious() is None else [lines]), w("vAlign", val="bottom")]
        if "total" in classes(cell.getparent()):
            return [w("tcBorders", w("bottom", val="single", sz=6, color=GREEN))]
        return []

    def _formatting(self, cell: PlacedCell, formatting: Formatting) -> Formatting:
        names, is_head = classes(cell.source), getattr(cell.source, "tag", "") == "th"
        if "key-figures" in self.classes:
            return formatting._replace(align="center", style=self.style if is_head else "KeyFigure")
        if "figure" in names or ("sites" in self.classes and cell.column and "words" not in names):
            formatting = formatting._replace(align="right")
        if is_head and "facts" in self.classes:
            formatting = formatting.with_run(colour=GREY)
        elif is_head:
            formatting = formatting.with_run(bold=True)
        return formatting.inside(cell.source)


def side_by_side(
    target: Target, flow: Flow, group: Element, formatting: Formatting
) -> list[Element]:
    """Set a group of photos or charts two to a row, in a table without lines."""
    are_photos = group.tag == "table"  # whose captions are under them
    items, align = (group.iter("td"), "top") if are_photos else (contents(group), "bottom")
    half = formatting.width // 2
    inside = formatting._replace(width=half - _CELL_MARGINS)
    filled = [blocks for item in items if (blocks := flow([item], inside))]
    filled += [[gap(target)]] * (len(filled) % 2)
    cells = [
        w("tc", w("tcPr", w("tcW", w=half, type="dxa"), w("vAlign", val=align)), *blocks)
        for blocks in filled
    ]
    for properties in (one for cell in cells for one in cell.iter(f"{W}pPr")):
        properties.keepNext_val = None  # in a cell, it would hold the row to what follows it
    rows = [w("tr", w("trPr", w("cantSplit")), *cells[n : n + 2]) for n in range(0, len(cells), 2)]
    return [_table(None, [half, half], rows), gap(target)] if rows else []


def _table(style: Element | None, widths: list[int], rows: list[Element]) -> Element:
    properties = w(
        "tblPr", style, w("tblW", w=sum(widths), type="dxa"), w("tblLayout", type="fixed")
    )
    return w("tbl", properties, w("tblGrid", *(w("gridCol", w=one) for one in widths)), *rows)
