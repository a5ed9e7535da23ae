"""Finding the rows that depend on a period or a project, by following every foreign key."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Any

from django.db import models

Rows = models.QuerySet[Any]
Table = type[models.Model]


def dependants(row: models.Model) -> list[Rows]:
    """List the sets of rows that cannot outlive this one, in an order in which they can go."""
    model = type(row)
    return list(_dependants(model._base_manager.filter(pk=row.pk), (model,)))


def by_model(sets: list[Rows]) -> dict[Table, Rows]:
    """Join the sets of each model, so that a row which is reached in two ways is there once."""
    conditions = defaultdict(list)
    for rows in sets:
        conditions[rows.model].append(models.Q(pk__in=rows))
    return {
        model: model._base_manager.filter(reduce(or_, own)) for model, own in conditions.items()
    }


def _dependants(rows: Rows, path: tuple[Table, ...]) -> Iterator[Rows]:
    for relation in rows.model._meta.get_fields(include_hidden=True):
        if not isinstance(relation, models.ManyToOneRel):
            continue
        model = relation.related_model
        if relation.on_delete in (models.CASCADE, models.PROTECT) and model not in path:
            related = model._base_manager.filter(**{f"{relation.field.name}__in": rows})
            yield from _dependants(related, (*path, model))
            yield related
