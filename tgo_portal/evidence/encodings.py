"""Bytes, as plain text. The importer shares this, so that what it reads can be kept as evidence."""

import codecs
import re

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_OTHER_KIND = re.compile(
    r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|head|body|script|svg|table))", re.IGNORECASE
)
_WIDE_LINE_END = re.compile(rb"[\r\n]\0|\0[\r\n]")
_BINARY = "\x00\x01\x02\x03\x04\x05\x06\x07\x08"


def decode(content: bytes) -> str | None:
    """None for binary data, a document or a web page."""
    text = to_text(content).lstrip("\ufeff").rstrip("\x00\x1a")
    is_binary = any(character in text for character in _BINARY)
    return None if is_binary or _OTHER_KIND.match(text) else text


def to_text(content: bytes) -> str:
    """Decode any text. Detectors take short Thai files for Japanese or Chinese, so none is used."""
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return content.decode(encoding, "replace")
    may_be_wide = b"\0" in content and _WIDE_LINE_END.search(content)  # UTF-16 with no mark
    start = content[:4096] if may_be_wide else b""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 16:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp874", "replace")
