"""Each app's Thai catalogue, kept in step with its code and its folder of templates."""

import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages import extract, mofile, pofile
from babel.messages.catalog import Catalog
from django.utils.translation import templatize

from tgo_portal import site

_KEYWORDS = extract.DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}
# Templates that a library looks for under its own name, and the app that translates them.
_FOREIGN_TEMPLATES = {"accounts": ("account", "allauth", "mfa"), "api": ("ninja",)}


def apps() -> list[str]:
    return sorted(path.parent.name for path in site.PACKAGE.glob("*/__init__.py"))


def po_path(app: str) -> Path:
    return site.PACKAGE / app / "locale" / "th" / "LC_MESSAGES" / "django.po"


def updated(app: str) -> Catalog:
    """The strings that the app uses now, with the translations that it has."""
    old = Catalog()
    if po_path(app).exists():
        old = pofile.read_po(io.BytesIO(po_path(app).read_bytes()))
    catalogue = _empty()
    for source in _sources(app):
        for _, words, _, context in extract.extract("python", io.BytesIO(source), _KEYWORDS):
            known = old.get(words if isinstance(words, str) else words[0], context)
            catalogue.add(words, known.string if known else None, context=context)
    return catalogue


def untranslated(catalogue: Catalog) -> list[str]:
    return [
        str(message.id)
        for message in catalogue
        if not (all(message.string) if isinstance(message.string, tuple) else message.string)
    ]


def render(catalogue: Catalog) -> tuple[bytes, bytes]:
    """Return the .po and the .mo file. Both are committed, so that a checkout needs no gettext."""
    po, mo = io.BytesIO(), io.BytesIO()
    pofile.write_po(po, catalogue, width=0, no_location=True, sort_output=True)
    mofile.write_mo(mo, catalogue)
    return po.getvalue(), mo.getvalue()


class _Catalogue(Catalog):
    """A catalogue without the dates and names that would change the file on every run."""

    @property  # type: ignore[misc]
    def mime_headers(self) -> list[tuple[str, str]]:
        return [
            ("Language", "th"),
            ("Plural-Forms", "nplurals=1; plural=0;"),
            ("Content-Type", "text/plain; charset=utf-8"),
        ]


def _empty() -> Catalog:
    return _Catalogue(locale="th", header_comment="# Model-written Thai translation.", fuzzy=False)


def _sources(app: str) -> Iterator[bytes]:
    for path in sorted((site.PACKAGE / app).rglob("*.py")):
        yield path.read_bytes()
    templates = site.ASSETS / "templates"
    paths = [*templates.glob("*.*")] if app == "core" else []
    for folder in (app, *_FOREIGN_TEMPLATES.get(app, ())):
        paths += (templates / folder).rglob("*.*")
    for path in sorted(paths):
        # templatize leaves the calls among filler, at any indentation.
        lines = templatize(path.read_text(encoding="utf-8")).splitlines()
        yield "\n".join(line.strip() for line in lines).encode()
