"""HTML to PDF/A. The renderer can load the assets named here, and nothing else."""

import logging
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from weasyprint import HTML
from weasyprint.urls import URLFetcher, URLFetcherResponse

from tgo_portal import site

from . import fonts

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
    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url not in _ASSETS:
            raise ValueError("Only the project's own assets may be loaded.")
        kind, read = _ASSETS[url]
        return URLFetcherResponse(url, read(), {"Content-Type": kind})


def to_pdf(
    html: str, on_page: Callable[[int], None] | None = None, identifier: str | None = None
) -> bytes:
    """Render a page that extends reports/pdf/base.html."""
    document = HTML(string=fonts.ordinary_spelling(html), url_fetcher=OwnAssets())
    with _ONE_THREAD, warnings.catch_warnings(), _telling(on_page):
        # WeasyPrint leaves its colour profile for the garbage collector to close.
        warnings.filterwarnings("ignore", "unclosed file .*sRGB", ResourceWarning)
        content: bytes = document.write_pdf(pdf_variant="pdf/a-3u", pdf_identifier=identifier)
    return content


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
