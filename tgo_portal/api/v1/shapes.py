"""What every route's JSON is made of."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Annotated, Any, Generic, Self, TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest
from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, WithJsonSchema

from methodologies.engine.cells import TOTAL, Slot
from methodologies.engine.numbers import plain
from tgo_portal.api.limits import ITEMS_A_PAGE

Item = TypeVar("Item")

DECIMAL_STRING = WithJsonSchema({"type": "string", "format": "decimal", "examples": ["1234.5"]})
Number = Annotated[Decimal, PlainSerializer(plain), DECIMAL_STRING]


class Shape(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class CellFields(Shape):
    parameter: str | None
    item: str | None
    month: Annotated[str | None, Field(examples=["2024-03"])]
    year: int | None


def cell_fields(parameter: str = "", item: str = "", slot: str = "") -> dict[str, Any]:
    """Return the values of CellFields.

    A refused slot that is no year is given back as the month.
    """
    year = Slot(slot).year if Slot(slot).is_year else None
    month = slot if year is None and slot not in ("", TOTAL) else None
    return {"parameter": parameter or None, "item": item or None, "month": month, "year": year}


class Paging(BaseModel):
    limit: int = Field(100, ge=1, le=ITEMS_A_PAGE)
    offset: int = Field(0, ge=0, le=10**9)


class Page(Shape, Generic[Item]):
    count: int
    """On all pages together."""
    next: str | None
    """The path of the next page."""
    items: list[Item]

    @classmethod
    def of(
        cls,
        request: HttpRequest,
        paging: Paging,
        rows: Sequence[Any] | QuerySet[Any],
        shape: Callable[[Any], Item],
    ) -> Self:
        count = rows.count() if isinstance(rows, QuerySet) else len(rows)
        end, query = paging.offset + paging.limit, request.GET.copy()
        query["offset"] = str(end)
        return cls(
            count=count,
            next=f"{request.path}?{query.urlencode()}" if end < count else None,
            items=[shape(row) for row in rows[paging.offset : end]],
        )
