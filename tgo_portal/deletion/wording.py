"""The audit entries about deleted periods and projects, in words."""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.core import formats
from tgo_portal.monitoring.wording import about_period

from .contents import in_words


def _contents(data: dict[str, Any]) -> str:
    lines = (f"{name}: {count}" for name, count in in_words(data["counts"]))
    return "; ".join(lines) or formats.UNKNOWN


def _period(data: dict[str, Any]) -> str:
    words = _("Deleted the draft period %(span)s with what it held (%(contents)s)")
    return about_period(words)(data | {"contents": _contents(data)})


def _project(data: dict[str, Any]) -> str:
    name = " · ".join(filter(None, [data["title"], data["registration"]]))
    words = gettext("Deleted the project %(name)s with what it held (%(contents)s)")
    return words % {"name": name, "contents": _contents(data)}


wording.register({"period.emptied": _period, "project.deleted": _project})
