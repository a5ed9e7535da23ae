"""The engine's typeset tokens as HTML. Sub- and superscripts are all that equations need."""

from collections.abc import Callable, Iterable

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.typeset import EquationToken

_MARKS = {"open": "<sup>", "close": "</sup>"}


def symbol_html(symbol: str) -> SafeString:
    base, _, subscript = symbol.partition("_")
    if not subscript:
        return format_html("<var>{}</var>", base)
    return format_html("<var>{}<sub>{}</sub></var>", base, subscript)


def equation_html(
    tokens: Iterable[EquationToken], link: Callable[[str], str] | None = None
) -> SafeString:
    """Write tokens as HTML. With `link`, which gives a key's address, each figure is a link."""

    def html(token: EquationToken) -> str:
        if token.kind in _MARKS:
            return _MARKS[token.kind]
        shown = symbol_html(token.text) if token.kind == "symbol" else escape(token.text)
        if link and token.key:
            return format_html('<a href="{}">{}</a>', link(token.key), shown)
        return shown

    return mark_safe("".join(map(html, tokens)))
