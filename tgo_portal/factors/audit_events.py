"""The log's entries about a value, each with what it said before and after."""

from typing import Any

from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences

from .models import CONTENT, Factor

_NAMING = ("series", "item", "label_en", "label_th", "starts", "ends")
_TRACKED = (
    *CONTENT,
    "entered",
    "confirmed",
    "checked_against",
    "unusual",
    "file_name",
    "file_sha256",
)


def subject(factor: Factor) -> str:
    return f"factor:{factor.pk}"


def state(factor: Factor | None) -> dict[str, Any]:
    """Return the factor's audited fields that are not empty."""
    values = {name: getattr(factor, name) for name in _TRACKED} if factor else {}
    return {name: value for name, value in values.items() if value not in (None, "")}


def naming(factor: Factor) -> dict[str, Any]:
    return {name: getattr(factor, name) for name in _NAMING}


def event(code: str, factor: Factor, old: dict[str, Any], new: dict[str, Any]) -> audit.Event:
    changes = {k: both for k, both in differences(old, new).items() if any(both)}
    return audit.Event(code, {"factor": naming(factor), "changes": changes}, subject(factor))
