"""Giving what is inserted the form's typeface and size, in black, with ruled tables."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from docx.document import Document

from tgo_portal.reports.word import styles
from tgo_portal.reports.word.markup import Element, W, w
from tgo_portal.reports.word.runs import PALE_GREEN

_SCRIPTS = ("ascii", "hAnsi", "cs")
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
_HEAD_FILL = "F2F2F2"
_DEFAULT_SIZE = 20  # in half points, as Word has it
_THAI_OFFICE_SIZE = 28  # TH Sarabun and its like are drawn small, so they are set at 14 or 16 pt


class Typeface(NamedTuple):
    fonts: tuple[tuple[str, str], ...]  # the attributes of w:rFonts
    size: int  # in half points
    thai_size: int

    @property
    def scale(self) -> float:
        """How much wider its letters are than the report's."""
        is_drawn_small = self.size >= _THAI_OFFICE_SIZE
        return self.size / (_THAI_OFFICE_SIZE if is_drawn_small else 2 * styles.BODY_SIZE)


class FormStyles:
    """Our styles, added to a form as they are needed, under names that it does not use."""

    def __init__(self, document: Document) -> None:
        self.root = document.styles.element
        self.by_id = {one.get(f"{W}styleId"): one for one in self.root.iter(f"{W}style")}
        self.added: dict[tuple[str, Typeface], str] = {}

    def typeface_of(self, run: Element) -> Typeface:
        fonts: dict[str, str] = {}
        sizes: dict[str, int] = {}
        for properties in self._run_properties(run):
            for script, name, value in _fonts(properties):
                if not any(known.lower().startswith(script.lower()) for known in fonts):
                    fonts[name] = value
            for size in properties.iterchildren(f"{W}sz", f"{W}szCs"):
                if size.get(f"{W}val", "").isdecimal():
                    sizes.setdefault(size.tag.removeprefix(W), int(size.get(f"{W}val")))
        latin = sizes.get("sz", _DEFAULT_SIZE)
        return Typeface(tuple(fonts.items()), latin, sizes.get("szCs", latin))

    def style_id(self, name: str, typeface: Typeface) -> str:
        if (name, typeface) not in self.added:
            ids = (f"Report{name}{number}" for number in range(1, len(self.by_id) + 2))
            style_id = self.added[name, typeface] = next(i for i in ids if i not in self.by_id)
            element = _style(style_id, name, typeface)
            self.root.append(element)
            self.by_id[style_id] = element
        return self.added[name, typeface]

    def _run_properties(self, run: Element) -> Iterator[Element]:
        """Yield the properties that bear on a run, from its own to the document's defaults."""
        yield from run.iterchildren(f"{W}rPr")
        usual = self.root.xpath("w:style[@w:type='paragraph'][@w:default='1']/@w:styleId")
        named = run.xpath("ancestor::w:p[1]/w:pPr/w:pStyle/@w:val") or usual
        style, seen = self.by_id.get(named[0]) if named else None, []
        while style is not None and style not in seen:
            yield from style.iterchildren(f"{W}rPr")
            seen.append(style)
            style = self.by_id.get(style.basedOn_val)
        yield from self.root.xpath("w:docDefaults/w:rPrDefault/w:rPr")


def restyle(element: Element, typeface: Typeface) -> None:
    """Scale each size of type to the form's, and take the report's own colour off its tables."""
    for tag, size in (("sz", typeface.size), ("szCs", typeface.thai_size)):
        for one in element.iter(W + tag):
            scaled = int(one.get(f"{W}val")) * size / (2 * styles.BODY_SIZE)
            one.set(f"{W}val", str(round(scaled)))
    for shading in element.iter(f"{W}shd"):
        if shading.get(f"{W}fill") == PALE_GREEN:
            shading.set(f"{W}fill", _HEAD_FILL)
    for borders in list(element.iter(f"{W}tcBorders")):
        borders.getparent().remove(borders)


def _fonts(properties: Element) -> Iterator[tuple[str, str, str]]:
    """Yield each script with the attribute that names its font. A theme's font comes first."""
    for fonts in properties.iterchildren(f"{W}rFonts"):
        for script in _SCRIPTS:
            for name in ("cstheme" if script == "cs" else f"{script}Theme", script):
                if value := fonts.get(W + name):
                    yield script, name, value


def _style(style_id: str, name: str, typeface: Typeface) -> Element:
    if name == styles.TABLE_STYLE:
        return styles.table_style_element(style_id, _SIDES, "auto")
    style = replace(styles.STYLES[name], name=style_id, colour="", outline_level=None)
    element = styles.style_element(style_id, style)
    element.rPr.insert(0, w("rFonts", **dict(typeface.fonts)))
    element.rPr.append(w("lang", bidi="th-TH"))
    restyle(element, typeface)
    return element
