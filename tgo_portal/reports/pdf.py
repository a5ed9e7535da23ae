"""HTML to PDF/A. The renderer can load the assets named here and stored pictures, no more."""

import logging
import threading
import unicodedata
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from html import escape
from typing import Any

from PIL import ImageFile
from weasyprint import HTML, Document
from weasyprint.urls import URLFetcher, URLFetcherResponse

from tgo_portal import site

from . import fonts
from .pictures import pictures_in

# Importing WeasyPrint switches this on for the process, and half an upload would then pass.
ImageFile.LOAD_TRUNCATED_IMAGES = False

_ASSETS: dict[str, tuple[str, Callable[[], bytes]]] = {
    "asset:print.css": ("text/css", (site.ASSETS / "static/reports/print.css").read_bytes),
    "asset:regular.ttf": ("font/ttf", partial(fonts.sarabun, "Regular")),
    "asset:bold.ttf": ("font/ttf", partial(fonts.sarabun, "SemiBold")),
    "asset:italic.ttf": ("font/ttf", partial(fonts.sarabun, "Italic")),
    "asset:bold-italic.ttf": ("font/ttf", partial(fonts.sarabun, "SemiBoldItalic")),
}
# Web threads render statements, and the warning filters and the progress log are the process's.
_ONE_THREAD = threading.Lock()


class OwnAssets(URLFetcher):  # type: ignore[misc]
    def __init__(self, pictures: Mapping[str, bytes] | None = None) -> None:
        super().__init__()
        self.pictures = pictures or {}

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url in self.pictures:
            return URLFetcherResponse(url, self.pictures[url])
        if url not in _ASSETS:
            raise ValueError("Only the project's own assets may be loaded.")
        kind, read = _ASSETS[url]
        return URLFetcherResponse(url, read(), {"Content-Type": kind})


def to_pdf(
    html: str, on_page: Callable[[int], None] | None = None, identifier: str | None = None
) -> bytes:
    """Render a page that extends reports/pdf/base.html."""
    html = fonts.ordinary_spelling(html)
    fetcher = OwnAssets(pictures_in(html))
    content, missing = _write(html, fetcher, on_page, identifier)
    while missing:  # PDF/A forbids the box that was drawn for these
        printable = html.translate({ord(one): fonts.substitute(one) for one in missing})
        if printable == html:
            raise ValueError(f"No font has {sorted(missing)}, which the style sheet adds.")
        html = printable
        content, missing = _write(html, fetcher, on_page, identifier)
    return content


@lru_cache(maxsize=256)
def without_a_font(characters: frozenset[str]) -> frozenset[str]:
    """Return those of the characters that no font has, found by setting them as a report would."""
    sample = escape(" ".join(sorted(characters)))
    return _write(f'<link rel="stylesheet" href="asset:print.css">{sample}', OwnAssets())[1]


def _write(
    html: str,
    fetcher: OwnAssets,
    on_page: Callable[[int], None] | None = None,
    identifier: str | None = None,
) -> tuple[bytes, frozenset[str]]:
    """Return the PDF, and the characters in it that no font has."""
    # What a font draws for a private-use character is not what the writer saw, so none counts.
    missing = {ord(one) for one in set(html) if unicodedata.category(one) == "Co"}

    def finish(document: Document, pdf: Any) -> None:
        _forbid_interpolation(pdf)
        missing.update(code for font in document.fonts.values() for code in font.missing)

    with _ONE_THREAD, warnings.catch_warnings(), _telling(on_page):
        # WeasyPrint leaves its colour profile for the garbage collector to close.
        warnings.filterwarnings("ignore", "unclosed file .*sRGB", ResourceWarning)
        content = HTML(string=fonts.safe_to_set(html), url_fetcher=fetcher).write_pdf(
            pdf_variant="pdf/a-3u",
            pdf_identifier=identifier,
            presentational_hints=True,  # a picture's size, and the number that a list starts at
            finisher=finish,
        )
    return content, frozenset(map(chr, missing))


def _forbid_interpolation(pdf: Any) -> None:
    """Clear the flag, which PDF/A forbids and WeasyPrint sets on pictures and colour emoji."""
    for entries in (getattr(one, "extra", {}) for one in pdf.objects):
        if "Interpolate" in entries:
            entries["Interpolate"] = "false"


class _Progress(logging.Handler):
    """Follows WeasyPrint's log, which is the only place where it reports each page laid out."""

    def __init__(self, on_page: Callable[[int], None]) -> None:
        super().__init__()
        self.on_page, self.pages = on_page, 0

    def emit(self, record: logging.LogRecord) -> None:
        if isinstance(record.args, tuple) and "Page %d" in str(record.msg):
            self.pages = max(self.pages, int(str(record.args[0])))
        self.on_page(self.pages)


@contextmanager
def _telling(on_page: Callable[[int], None] | None) -> Iterator[None]:
    if on_page is None:
        yield
        return
    logger, handler = logging.getLogger("weasyprint.progress"), _Progress(on_page)
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
