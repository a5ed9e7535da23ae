"""Bulleted and numbered lists, which Word keeps in its numbering part."""

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.parts.numbering import NumberingPart

from .markup import Element, W, w
from .target import Target

_LEVELS, _INDENT = 9, 340


def new_list(target: Target, source: Element) -> int:
    """Define a list of its own for a ul or an ol, so that it starts afresh. Return its number."""
    numbering = _numbering(target)
    taken = numbering.xpath("w:abstractNum/@w:abstractNumId | w:num/@w:numId")
    number = max(map(int, taken), default=0) + 1
    start = source.get("start", "")
    first = int(start) if start.isdecimal() else 1
    levels = (_level(level, source.tag == "ol", first) for level in range(_LEVELS))
    definition = w("abstractNum", w("multiLevelType", val="multilevel"), *levels)
    definition.set(f"{W}abstractNumId", str(number))
    numbering.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
    use = w("num", w("abstractNumId", val=number), numId=number)
    numbering.insert_element_before(use, "w:numIdMacAtCleanup")
    return number


def mark(paragraph: Element, number: int, level: int) -> None:
    """Give the paragraph its bullet or number, unless it begins a list inside this one."""
    if paragraph.pPr.numPr is None:
        marker = paragraph.pPr.get_or_add_numPr()
        marker.extend([w("ilvl", val=min(level, _LEVELS - 1)), w("numId", val=number)])


def _level(level: int, is_numbered: bool, first: int) -> Element:
    return w(
        "lvl",
        w("start", val=first),
        w("numFmt", val="decimal" if is_numbered else "bullet"),
        w("lvlText", val=f"%{level + 1}." if is_numbered else "•–"[level % 2]),
        w("lvlJc", val="left"),
        w("pPr", w("ind", left=_INDENT * (level + 1), hanging=_INDENT)),
        ilvl=level,
    )


def _numbering(target: Target) -> Element:
    package = target.part.package
    main = package.main_document_part
    try:
        return main.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        name = PackURI("/word/numbering.xml")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, w("numbering"), package)
        main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return part.element
