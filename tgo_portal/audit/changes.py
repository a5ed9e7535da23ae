"""Describing an edit for the audit log, as each field's old and new value."""

from collections.abc import Mapping
from typing import Any

from django.db import models
from django.forms import model_to_dict


def changes_to(instance: models.Model, *, new: bool = False) -> dict[str, list[Any]]:
    """Return the old and new value of each field that differs from the instance's stored row."""
    stored = None if new else type(instance)._default_manager.get(pk=instance.pk)
    skipped = ["id", "project", "revision", "settled"]
    old = model_to_dict(stored, exclude=skipped) if stored else {}
    return differences(old, model_to_dict(instance, exclude=skipped))


def differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Return {field: [old, new]} for the fields that differ."""
    return {k: [old.get(k), new.get(k)] for k in {**old, **new} if old.get(k) != new.get(k)}
