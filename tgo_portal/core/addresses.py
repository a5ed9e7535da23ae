"""The addresses of pages, remembered because a list asks for many and `reverse` is slow."""

from functools import lru_cache

from django.urls import reverse


@lru_cache(maxsize=4096)
def address_of(route: str, *ids: int) -> str:
    return reverse(route, args=ids)
