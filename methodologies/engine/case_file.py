"""Parsing a case file's bytes into data."""

import json
from collections import Counter
from typing import Any

from . import messages
from .faults import Fault, Refused
from .numbers import shorten


def parse_case(content: bytes | str) -> dict[str, Any]:
    """Parse a case file. Numbers stay as written, so that none passes through a float."""
    try:
        data = json.loads(
            _decode(content), parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except Refused:
        raise
    except json.JSONDecodeError as error:
        message = messages.NOT_JSON.format(cause=error.msg, line=error.lineno, column=error.colno)
        raise Refused([Fault("not_json", message)]) from None
    except (ValueError, RecursionError):
        raise Refused([Fault("not_json", messages.UNREADABLE)]) from None
    if not isinstance(data, dict):
        raise Refused([Fault("not_object", messages.NOT_OBJECT.format(key="case"))])
    return data


def _decode(content: bytes | str) -> str:
    if isinstance(content, str):
        return content
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("cp874")  # Notepad on Thai Windows


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise Refused([Fault("twice", messages.KEY_TWICE.format(key=shorten(key)))])
    return found
