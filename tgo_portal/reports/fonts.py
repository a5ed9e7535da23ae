"""Sarabun, prepared so that a PDF's Thai can be searched and copied.

Text shaping splits ำ into a circle and า, and a PDF can give each glyph only one meaning, so น้ำ
would be copied as นา. Joining the pieces again, as ligatures, gives ำ glyphs of its own.
"""

import io
import re
from functools import cache
from importlib.resources import files

from fontTools.otlLib.builder import buildLigatureSubstSubtable, buildLookup
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

_CIRCLE, _SARA_AA = "uni0E4D", "uni0E32"
_BASE_GLYPH = 1
_SPLIT_SARA_AM = re.compile("([่-๋]?)\u0e4d([่-๋]?)า")


@cache
def sarabun(weight: str) -> bytes:
    font = _open(weight)
    circles = [name for name in font.getGlyphOrder() if name.startswith(_CIRCLE)]
    _add_ligatures(font, {(circle, _SARA_AA): _add_glyph(font, circle) for circle in circles})
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()


def ordinary_spelling(text: str) -> str:
    """Text pasted from other PDFs often has ำ as two characters."""
    return _SPLIT_SARA_AM.sub(r"\1\2ำ", text)


@cache
def outline(words: str) -> tuple[str, int]:
    """The words as an SVG path, 1,000 units to the em, and its width. It cannot be selected."""
    font = _open("Bold")
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    pen, width = SVGPathPen(glyphs), 0
    for character in words:
        glyph = glyphs[names[ord(character)]]
        glyph.draw(TransformPen(pen, (1, 0, 0, -1, width, 0)))
        width += glyph.width
    return pen.getCommands(), width


def _open(weight: str) -> TTFont:
    content = (files("fontpkg_sarabun") / "files" / f"Sarabun-{weight}.ttf").read_bytes()
    return TTFont(io.BytesIO(content), recalcBBoxes=False, recalcTimestamp=False)


def _add_glyph(font: TTFont, circle: str) -> str:
    """The circle, with any tone mark, and า as one glyph."""
    name, outlines, metrics = f"{circle}.am", font["glyf"], font["hmtx"]
    pen = TTGlyphPen(outlines)
    for part in (circle, _SARA_AA):
        pen.addComponent(part, (1, 0, 0, 1, 0, 0))
    glyph = outlines[name] = pen.glyph()
    glyph.recalcBounds(outlines)
    metrics[name] = metrics[_SARA_AA][0], glyph.xMin
    font.setGlyphOrder(outlines.glyphOrder)
    font["GDEF"].table.GlyphClassDef.classDefs[name] = _BASE_GLYPH
    return name


def _add_ligatures(font: TTFont, ligatures: dict[tuple[str, str], str]) -> None:
    table = font["GSUB"].table
    table.LookupList.Lookup.append(buildLookup([buildLigatureSubstSubtable(ligatures)]))
    for record in table.FeatureList.FeatureRecord:
        if record.FeatureTag == "ccmp":
            record.Feature.LookupListIndex.append(len(table.LookupList.Lookup) - 1)
