"""Copying a stored row."""

from typing import Any, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


def copy_of(row: Row, /, **changes: Any) -> Row:
    """Return an unsaved row with this one's fields, apart from its id and these changes."""
    fields = (field for field in row._meta.concrete_fields if not field.primary_key)
    kept = {one.attname: getattr(row, one.attname) for one in fields if one.name not in changes}
    return type(row)(**kept, **changes)
