"""The checks that a form template passes when it is uploaded."""

import difflib
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from docx.document import Document

from tgo_portal.reports.word.document import saved

from . import active_content, placeholders, searching
from .filling import fill
from .opening import open_upload, unreadable
from .searching import PLACEHOLDER, TemplateParagraph

MOST_PLACEHOLDERS, MOST_BLOCKS = 500, 40
_MOST_MESSAGES = 10
_MOST_RUNS = 2000  # in a paragraph, since each of its placeholders takes a pass over them
_CODE_MARKS = ("{{", "{%", "}}")


def checked(content: bytes, kind: str) -> bytes:
    """Return the template without any stray part, or refuse it with the causes."""
    document = open_upload(content)
    active_content.check(document)
    paragraphs = list(searching.paragraphs(document))
    names = [one.name for paragraph in paragraphs for one in paragraph.placeholders]
    if len(names) > MOST_PLACEHOLDERS or sum(map(placeholders.is_block, names)) > MOST_BLOCKS:
        message = _("A form can hold %(all)s placeholders, and %(blocks)s tables or sections.")
        raise ValidationError(message % {"all": MOST_PLACEHOLDERS, "blocks": MOST_BLOCKS})
    if faults := dict.fromkeys(fault for one in paragraphs for fault in _faults(one, kind)):
        raise ValidationError(list(faults)[:_MOST_MESSAGES])
    if not names:
        message = _("The file holds no placeholder, such as %(example)s.")
        raise ValidationError(message % {"example": placeholders.written("project.title")})
    _drop_second_styles(document)
    _try_filling(template := saved(document))
    return template


def _faults(paragraph: TemplateParagraph, kind: str) -> Iterator[str]:
    known = placeholders.meanings(kind)
    if paragraph.placeholders and len(searching.text_elements(paragraph.element)) > _MOST_RUNS:
        message = _("The paragraph that starts “%(text)s” is too long. Divide it.")
        yield message % {"text": _short(paragraph.text)}
    for one in paragraph.placeholders:
        shown = {"name": placeholders.written(_short(one.name))}
        if one.name not in known:
            yield _("%(name)s is not a placeholder of this document.") % shown + _hint(
                one.name, kind
            )
        elif placeholders.is_block(one.name) and not paragraph.ends_with(one):
            yield _("%(name)s must end its paragraph. Press Enter after it.") % shown
    rest = PLACEHOLDER.sub("…", paragraph.text)
    if places := [rest.index(mark) for mark in _CODE_MARKS if mark in rest]:
        message = _("“%(text)s” is not a placeholder, which is one name between {{ and }}.")
        yield message % {"text": _short(rest[max(min(places) - 20, 0) :])}


def _hint(name: str, kind: str) -> str:
    close = difflib.get_close_matches(_short(name).lower(), placeholders.meanings(kind), 1, 0.85)
    if not close:
        return ""
    return " " + _("Did you mean %(name)s?") % {"name": placeholders.written(close[0])}


def _drop_second_styles(document: Document) -> None:
    """Drop Word 2010's copy of the styles, which would lack those that filling adds."""
    for key, relationship in list(document.part.rels.items()):
        if relationship.reltype.endswith("/stylesWithEffects"):
            del document.part.rels[key]


def _try_filling(template: bytes) -> None:
    """Find now, rather than at each download, whether the file is too malformed to be filled."""
    try:
        fill(template, {}, '<p class="watermark" aria-label="-"></p>')
    except (KeyError, ValueError, AttributeError, TypeError, IndexError):
        raise unreadable() from None


def _short(text: str) -> str:
    return Truncator(text).chars(60)
