"""Building blocks for the other apps' models."""

from decimal import Decimal, InvalidOperation
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from methodologies.engine.numbers import plain

from .forms import NumberField


class AppendOnly(models.Model):
    """Rows that the database itself refuses to update or delete: see `triggers`."""

    class Meta:
        abstract = True


class ExactDecimalField(models.Field[Any, Decimal]):
    """A Decimal kept as text, because SQLite would keep a DecimalField as a float.

    The database cannot add or compare these; do that in Python.
    """

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Decimal | None:
        return None if value is None else Decimal(value)

    def to_python(self, value: object) -> Decimal | None:
        try:
            return None if value is None else Decimal(str(value))
        except InvalidOperation:
            raise ValidationError(f"{value!r} is not a decimal.") from None

    def get_prep_value(self, value: object) -> str | None:
        number = self.to_python(value)
        return None if number is None else plain(number)

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": NumberField, **kwargs})
