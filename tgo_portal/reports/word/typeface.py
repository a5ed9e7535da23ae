"""Sarabun, embedded so that a computer which lacks it shows the same pages."""

import uuid
from importlib.resources import files

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml.ns import qn

from .markup import Element, w

NAME = "Sarabun"
_WEIGHTS = ("Regular", "Bold", "Italic", "BoldItalic")
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_KEY = uuid.uuid5(uuid.NAMESPACE_OID, NAME)


def font_element() -> Element:
    return w("rFonts", ascii=NAME, hAnsi=NAME, cs=NAME)


def embed(document: Document) -> None:
    package = document.part.package
    font = w("font", w("altName", val="Tahoma"), w("family", val="swiss"), name=NAME)
    name = PackURI("/word/fontTable.xml")
    table = XmlPart(name, CONTENT_TYPE.WML_FONT_TABLE, w("fonts", font), package)
    document.part.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)
    for weight in _WEIGHTS:
        content = (files("fontpkg_sarabun") / "files" / f"{NAME}-{weight}.ttf").read_bytes()
        name = PackURI(f"/word/fonts/{weight}.odttf")
        file = Part(name, _CONTENT_TYPE, _obfuscated(content), package)
        font.append(entry := w(f"embed{weight}", fontKey=f"{{{str(_KEY).upper()}}}"))
        entry.set(qn("r:id"), table.relate_to(file, RELATIONSHIP_TYPE.FONT))


def _obfuscated(font: bytes) -> bytes:
    """Mask the first 32 bytes with the reversed key, as Word requires of an embedded font."""
    mask = _KEY.bytes[::-1] * 2
    return bytes(a ^ b for a, b in zip(font[:32], mask, strict=True)) + font[32:]
