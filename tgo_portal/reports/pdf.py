"""HTML to PDF/A. The renderer can load the assets named here, and nothing else."""

import warnings
from collections.abc import Callable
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
}


class OwnAssets(URLFetcher):  # type: ignore[misc]
    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url not in _ASSETS:
            raise ValueError("Only the project's own assets may be loaded.")
        kind, read = _ASSETS[url]
        return URLFetcherResponse(url, read(), {"Content-Type": kind})


def to_pdf(html: str) -> bytes:
    """For a page that extends reports/pdf/base.html."""
    document = HTML(string=fonts.ordinary_spelling(html), url_fetcher=OwnAssets())
    with warnings.catch_warnings():
        # WeasyPrint leaves its colour profile for the garbage collector to close.
        warnings.filterwarnings("ignore", "unclosed file .*sRGB", ResourceWarning)
        content: bytes = document.write_pdf(pdf_variant="pdf/a-3u")
    return content
