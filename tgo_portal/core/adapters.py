"""Pydantic's adapters between typed records and JSON, built when they are first used."""

from typing import TypeVar, cast

from django.utils.functional import SimpleLazyObject
from pydantic import TypeAdapter

T = TypeVar("T")


def lazy_adapter(kind: type[T]) -> TypeAdapter[T]:
    """Return an adapter for a module's constant. Building each at start-up slows every command."""
    return cast("TypeAdapter[T]", SimpleLazyObject(lambda: TypeAdapter(kind)))
