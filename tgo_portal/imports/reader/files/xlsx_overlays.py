"""What may lie over an .xlsx sheet's cells: pictures, shapes and conditional formats."""

from collections.abc import Iterable, Iterator
from itertools import dropwhile

from ..cells import number_formats
from ..cells.addresses import position_of
from ..cells.worksheet import Merge
from .survey import Attributes

_ROW_HEIGHT, _COLUMN_WIDTH = 190_500, 609_600  # Excel's usual ones, in the units of a drawing
Tags = Iterable[tuple[str, Attributes]]


def drawn_blocks(drawing: Tags) -> Iterator[Merge]:
    """Yield the cells under each picture and shape. A chart says nothing of those under it."""
    for anchor in _groups(drawing, "twoCellAnchor", "oneCellAnchor"):
        rows, columns = ([int(a.get("", 0)) for t, a in anchor if t == n] for n in ("row", "col"))
        if rows and columns and all(tag != "graphicFrame" for tag, _ in anchor):
            size = next((a for tag, a in anchor if tag == "ext"), {})
            rows.append(rows[0] + int(size.get("cy", 0)) // _ROW_HEIGHT)
            columns.append(columns[0] + int(size.get("cx", 0)) // _COLUMN_WIDTH)
            yield Merge(rows[0], columns[0], rows[1], columns[1])


def cancelling_formats(style_tags: Tags) -> frozenset[str]:
    """Return the numbers of the conditional formats that strike out, blank or negate a figure."""
    formats = _groups(dropwhile(lambda element: element[0] != "dxfs", style_tags), "dxf")
    return frozenset(
        str(number) for number, tags in enumerate(formats) if any(_cancels(*one) for one in tags)
    )


def _cancels(tag: str, attributes: Attributes) -> bool:
    if tag == "strike":
        return attributes.get("val", "1") in ("1", "true")
    code = attributes.get("formatCode", "")[:255]
    return number_formats.shows_nothing(code) or number_formats.shows_minus(code)


def block_of(cells: str) -> Merge:
    """Return the block that a range such as A2:C9 names."""
    first, _, last = cells.partition(":")
    return Merge(*position_of(first), *position_of(last or first))


def _groups(tags: Tags, *openings: str) -> list[list[tuple[str, Attributes]]]:
    """Part the tags into those that follow each of the opening ones."""
    groups: list[list[tuple[str, Attributes]]] = []
    for tag, attributes in tags:
        if tag in openings:
            groups.append([])
        elif groups:
            groups[-1].append((tag, attributes))
    return groups
