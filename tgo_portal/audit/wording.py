"""Entries in words. Each app words its own codes in its `wording` module."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from django.utils.functional import Promise
from django.utils.module_loading import autodiscover_modules

from .models import Entry

Wording = Promise | str | Callable[[dict[str, Any]], str]

_wordings: dict[str, Wording] = {}


def register(wordings: Mapping[str, Wording]) -> None:
    """Add wordings by code.

    Each is a lazy translation with %(placeholders)s, or a function of the entry's data.
    """
    _wordings.update(wordings)


def describe(entry: Entry) -> str:
    _discover()
    wording = _wordings.get(entry.code, entry.code)
    return wording(entry.data) if callable(wording) else str(wording) % entry.data


@cache
def _discover() -> None:
    autodiscover_modules("wording")
