"""Sarabun, prepared in memory so that a PDF's Thai can be searched and copied.

Text shaping splits ำ into a circle and า, and a PDF can give each glyph only one meaning, so น้ำ
would be copied as นา. Joining the pieces again, as ligatures, gives ำ glyphs of its own.

PDF readers put letters in order by their position, so a mark that has been nudged sideways jumps
past the next letter: อยู่ใน is copied as อยูใ่ น. The font's marks are drawn to sit well without
nudging, so its positioning table is left out.
"""

import io
import re
import unicodedata
from functools import cache
from importlib.resources import files

from fontTools.otlLib.builder import buildLigatureSubstSubtable, buildLookup
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

_CIRCLE, _SARA_AA = "uni0E4D", "uni0E32"
_UPPER_VOWELS = ("uni0E31", "uni0E34", "uni0E35", "uni0E36", "uni0E37")
_HIGH_TONES = tuple(f"uni0E4{digit}.small" for digit in "89ABC")
_BASE_GLYPH = 1
_SPLIT_SARA_AM = re.compile("([่-๋]?)\u0e4d([่-๋]?)า")
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]")
_STYLED_LETTERS = re.compile("[\U0001d400-\U0001d7ff\U0001ee00-\U0001eeff]")  # for mathematics

Ligatures = dict[tuple[str, str], str]


@cache
def sarabun(weight: str) -> bytes:
    font = _open(weight)
    _add_ligatures(font, _join_sara_am(font) | _join_tones_beside_tall_letters(font))
    del font["GPOS"]
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()


def ordinary_spelling(text: str) -> str:
    """Rejoin ำ, which text pasted from other PDFs often has as two characters."""
    return _SPLIT_SARA_AM.sub(r"\1\2ำ", text)


def safe_to_set(text: str) -> str:
    """Take out the characters that WeasyPrint mishandles even where a font has them.

    It fails on some controls and line ends. It draws the wrong glyph for a letter that only one
    weight of a font has, as with DejaVu's styled letters, so those become ordinary ones.
    """
    text = _CONTROLS.sub(lambda found: substitute(found[0]), text)
    return _STYLED_LETTERS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)


def not_in_sarabun(text: str) -> frozenset[str]:
    """Return the text's characters that need one of the system's fonts."""
    return frozenset(text) - _characters()


def is_visible(character: str) -> bool:
    return unicodedata.category(character) not in ("Cc", "Cf", "Zl", "Zp", "Zs")


def substitute(character: str) -> str:
    """Return what is printed for a character that no font has: its code, so that none is lost."""
    if is_visible(character):
        return f"[U+{ord(character):04X}]"
    return " " if character.isspace() else ""


@cache
def _characters() -> frozenset[str]:
    return frozenset(map(chr, _open("Regular").getBestCmap())) | frozenset("\t\n\r")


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


def _join_sara_am(font: TTFont) -> Ligatures:
    circles = [name for name in font.getGlyphOrder() if name.startswith(_CIRCLE)]  # with any tone
    return {(circle, _SARA_AA): _add_glyph(font, circle, _SARA_AA) for circle in circles}


def _join_tones_beside_tall_letters(font: TTFont) -> Ligatures:
    """Move tone marks left with the vowel on ป, ฝ and ฟ."""
    outlines = font["glyf"]
    ligatures: Ligatures = {}
    for vowel in _UPPER_VOWELS:
        narrow = f"{vowel}.narrow"
        shift = outlines[narrow].xMax - outlines[vowel].xMax
        ligatures |= {(narrow, tone): _add_glyph(font, narrow, tone, shift) for tone in _HIGH_TONES}
    return ligatures


def _add_glyph(font: TTFont, mark: str, second: str, shift: int = 0) -> str:
    name, outlines, metrics = f"{mark}_{second}", font["glyf"], font["hmtx"]
    pen = TTGlyphPen(outlines)
    pen.addComponent(mark, (1, 0, 0, 1, 0, 0))
    pen.addComponent(second, (1, 0, 0, 1, shift, 0))
    glyph = outlines[name] = pen.glyph()
    glyph.recalcBounds(outlines)
    metrics[name] = metrics[second][0], glyph.xMin
    font.setGlyphOrder(outlines.glyphOrder)
    classes = font["GDEF"].table.GlyphClassDef.classDefs
    classes[name] = classes.get(second, _BASE_GLYPH)
    return name


def _add_ligatures(font: TTFont, ligatures: Ligatures) -> None:
    table = font["GSUB"].table
    table.LookupList.Lookup.append(buildLookup([buildLigatureSubstSubtable(ligatures)]))
    for record in table.FeatureList.FeatureRecord:
        if record.FeatureTag == "ccmp":
            record.Feature.LookupListIndex.append(len(table.LookupList.Lookup) - 1)
