"""The paragraph styles, which follow static/reports/print.css."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .markup import TWIPS_PER_MM, Element, w
from .runs import GREEN, GREY, PALE_AMBER, PALE_GREY, RunFormat, shading

BODY_SIZE = 10  # points


@dataclass(frozen=True)
class ParagraphStyle:
    """A style. Sizes and spaces are in points, and indents in millimetres."""

    name: str  # Word knows its own styles by these names
    size: float = BODY_SIZE
    bold: bool | None = None
    colour: str = ""
    before: float = 0
    after: float = 0
    indent: float = 0
    hanging: float = 0
    align: str = ""
    keeps_with_next: bool = False
    outline_level: int | None = None
    border: tuple[str, int, str] | None = None  # the side, eighths of a point and the colour
    fill: str = ""


def _heading(level: int, size: float, before: float, after: float) -> ParagraphStyle:
    return ParagraphStyle(
        f"heading {level}",
        size,
        bold=True,
        colour=GREEN,
        before=before,
        after=after,
        keeps_with_next=True,
        outline_level=level - 1,
        border=("bottom", 8, GREEN) if level == 1 else None,
    )


_RULE = ("left", 12, PALE_GREY)
STYLES = {
    "BodyText": ParagraphStyle("Body Text", after=5),
    "Title": ParagraphStyle("Title", 18, bold=True, colour=GREEN, before=18, after=3),
    "LongTitle": ParagraphStyle("Long Title", 13, bold=True, colour=GREEN, before=10, after=3),
    "Subtitle": ParagraphStyle("Subtitle", 12, colour=GREY, after=5),
    "CoverHead": ParagraphStyle("Cover Head", 15, bold=True, border=("top", 36, GREEN)),
    "Heading1": _heading(1, 13, 18, 8),
    "Heading2": _heading(2, 11.5, 14, 5),
    "Heading3": _heading(3, 10.5, 11, 4),
    "Heading4": _heading(4, 10, 8, 3),
    "TOCHeading": ParagraphStyle(
        "TOC Heading", 13, bold=True, colour=GREEN, after=8, border=("bottom", 8, GREEN)
    ),
    "TOC1": ParagraphStyle("toc 1", after=2),
    "TOC2": ParagraphStyle("toc 2", 9, indent=6),
    "ListParagraph": ParagraphStyle("List Paragraph", after=3),
    "Caption": ParagraphStyle("caption", 8.5, bold=True, colour=GREEN, before=2, after=4),
    "Picture": ParagraphStyle("Picture", after=2),
    "Note": ParagraphStyle("Small Note", 8.5, after=5),
    "Caution": ParagraphStyle(
        "Caution", before=3, after=6, indent=2, border=("left", 24, "B26A00"), fill=PALE_AMBER
    ),
    "Remark": ParagraphStyle("Remark", 9, before=4, after=1),
    "Answer": ParagraphStyle("Answer", 9, after=1, indent=5),
    "ParameterName": ParagraphStyle("Parameter Name", 9.5, bold=True, before=6),
    "ParameterDetail": ParagraphStyle("Parameter Detail", 8.5, indent=28, hanging=28),
    "EquationName": ParagraphStyle(
        "Equation Name", 8.5, colour=GREY, indent=3, keeps_with_next=True, border=_RULE
    ),
    "Equation": ParagraphStyle("Equation", colour=GREEN, indent=3, border=_RULE),
    "EquationNote": ParagraphStyle("Equation Note", 8.5, colour=GREY, indent=3, border=_RULE),
    "EquationNumbers": ParagraphStyle("Equation Numbers", 9, indent=14, hanging=11, border=_RULE),
    "TableText": ParagraphStyle("Table Text", 8.5),
    "TableSmall": ParagraphStyle("Table Small", 7.5),
    "TableFact": ParagraphStyle("Table Fact", 9.5),
    "KeyFigure": ParagraphStyle("Key Figure", 13, bold=True, colour=GREEN, align="center"),
    "Gap": ParagraphStyle("Gap", 5),
    "Header": ParagraphStyle("header", 8, colour=GREY),
    "Footer": ParagraphStyle("footer", 8, colour=GREY),
}
TABLE_STYLE = "DataTable"


def style_element(style_id: str, style: ParagraphStyle) -> Element:
    run_format = RunFormat(bold=style.bold, size=style.size, colour=style.colour)
    return w(
        "style",
        w("name", val=style.name),
        None if style.outline_level is None else w("next", val="BodyText"),
        w("qFormat"),
        w("pPr", *_paragraph_properties(style)),
        w("rPr", *run_format.properties()),
        type="paragraph",
        styleId=style_id,
    )


def table_style_element(style_id: str, sides: Iterable[str], colour: str) -> Element:
    """Define a table that has a line of the colour on these sides of itself and its cells."""
    lines = (w(side, val="single", sz=4, color=colour) for side in sides)
    room = {"top": 30, "left": 70, "bottom": 30, "right": 70}
    margins = (w(side, w=twips, type="dxa") for side, twips in room.items())
    properties = w("tblPr", w("tblBorders", *lines), w("tblCellMar", *margins))
    return w("style", w("name", val=style_id), properties, type="table", styleId=style_id)


def _paragraph_properties(style: ParagraphStyle) -> Iterator[Element]:
    if style.keeps_with_next:
        yield w("keepNext")
    if style.border:
        side, width, colour = style.border
        space = {"top": 12, "left": 5, "bottom": 1}[side]
        yield w("pBdr", w(side, val="single", sz=width, space=space, color=colour))
    if style.fill:
        yield shading(style.fill)
    before, after = round(style.before * 20), round(style.after * 20)
    yield w("spacing", before=before, after=after, line=252, lineRule="auto")
    if style.indent:
        left, hanging = (round(mm * TWIPS_PER_MM) for mm in (style.indent, style.hanging))
        yield w("ind", left=left, hanging=hanging)
    if style.align:
        yield w("jc", val=style.align)
    if style.outline_level is not None:
        yield w("outlineLvl", val=style.outline_level)
