"""Showing a project of many sites a page at a time, or one site at a time."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import Http404
from django.utils.safestring import SafeString, mark_safe

FEW_SITES = 5  # a page shows this many in full, and lists any more
SITES_A_PAGE = 20
_LONGEST_SEARCH = 200


def search_words(text: str) -> list[str]:
    """Split a search at spaces, and before a number that follows Thai with no space."""
    return re.sub(r"(?<=[\u0e01-\u0e4e])(?=\d)", " ", text).split()


def page_of_sites(
    names: Mapping[int, str], query: Mapping[str, Any], per_page: int = SITES_A_PAGE
) -> "Page[int]":
    """Return the page of ids that `?page=` asks for, among the sites whose names contain `?q=`."""
    words = search_words(query.get("q", "")[:_LONGEST_SEARCH].casefold())
    found = [pk for pk, name in names.items() if not words or _has_all(name.casefold(), words)]
    return Paginator(found, per_page).get_page(query.get("page"))


def chosen_site(ids: Iterable[int], query: Mapping[str, Any]) -> int | None:
    """Return the id that `?site=` names, if it is given."""
    if not (named := query.get("site")):
        return None
    for pk in ids:
        if str(pk) == named:
            return pk
    raise Http404


def site_options(names: Mapping[int, str], chosen: int | None) -> SafeString:
    """Write a list's options, which a template's loop is slow to do for hundreds of sites."""
    options = (
        f'<option value="{pk:d}"{" selected" if pk == chosen else ""}>{escape(name)}</option>'
        for pk, name in names.items()
    )
    return mark_safe("".join(options))


def _has_all(name: str, words: Iterable[str]) -> bool:
    return all(word in name for word in words)
