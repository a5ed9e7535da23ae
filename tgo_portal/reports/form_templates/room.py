"""How wide the place is where a paragraph of a form stands."""

from docx.document import Document

from tgo_portal.reports.word.markup import EMU_PER_TWIP, Element, W

_USUAL, _NARROWEST, _CELL_MARGINS, _BOX_MARGINS = 9000, 1000, 220, 290  # twips


def room_at(document: Document, paragraph: Element) -> int:
    """Return the width of the paragraph's cell, text box or column of the page, in twips."""
    holder = next(paragraph.iterancestors(f"{W}tc", f"{W}txbxContent"), None)
    if holder is None:
        room = _of_page(document, paragraph)
    elif holder.tag == f"{W}tc":
        room = _of_cell(holder) - _CELL_MARGINS
    else:
        room = _of_text_box(holder) - _BOX_MARGINS
    return max(room, _NARROWEST)


def _of_page(document: Document, paragraph: Element) -> int:
    sections = paragraph.xpath("w:pPr/w:sectPr | following::w:sectPr")
    section = (sections or document.element.xpath("//w:sectPr"))[0]
    margins = (f"w:pgMar/@w:{side}" for side in ("left", "right", "gutter"))
    width = _number(section, "w:pgSz/@w:w") - sum(_number(section, path) for path in margins)
    return width // max(_number(section, "w:cols/@w:num"), 1) if width > 0 else _USUAL


def _of_cell(cell: Element) -> int:
    table = next(cell.iterancestors(f"{W}tbl"))
    grid = [_number(column, "@w:w") for column in table.iterfind(f"{W}tblGrid/{W}gridCol")]
    first = sum(one.grid_span for one in cell.itersiblings(f"{W}tc", preceding=True))
    return sum(grid[first : first + cell.grid_span]) or _USUAL


def _of_text_box(box: Element) -> int:
    """Measure the drawing, which an old-style twin of the box has beside it."""
    run = next(box.iterancestors(f"{W}r"))
    return _number(run, ".//wp:extent/@cx") // EMU_PER_TWIP or _USUAL // 2


def _number(element: Element, path: str) -> int:
    found = element.xpath(path)
    return int(found[0]) if found and found[0].isdecimal() else 0
