"""Letting long work on many sites say how far it has come."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
OnSite = Callable[[], None]  # called each time that a stage of the work finishes a site


def unreported() -> None:
    """Stand in where nobody follows the progress."""


def reporting(sites: Iterable[T], on_site: OnSite) -> Iterator[T]:
    for site in sites:
        yield site
        on_site()
