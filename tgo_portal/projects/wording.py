"""The audit entries about projects and activities, in words."""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import series_name
from tgo_portal.audit import wording
from tgo_portal.core import formats


def _fixed_value(data: dict[str, Any]) -> str:
    name = f"{series_name(data['parameter'], data['item'])} {formats.slot(data['slot'])}".strip()
    return gettext("%(activity)s: changed %(name)s from %(old)s to %(new)s") % {
        "activity": data["activity"],
        "name": name,
        "old": data["old"] or formats.UNKNOWN,
        "new": data["new"] or formats.UNKNOWN,
    }


def _renamed(data: dict[str, Any]) -> str:
    return gettext("%(activity)s: renamed %(old)s to %(new)s") % {
        "activity": data["activity"],
        "old": series_name(data["parameter"], data["old"]),
        "new": series_name(data["parameter"], data["new"]),
    }


wording.register(
    {
        "project.created": _("Created the project"),
        "project.changed": _("Changed the project's details"),
        "project.removed": _("Removed the project"),
        "crediting_period.saved": _("Set a crediting period"),
        "activity.added": _("Added the activity %(activity)s"),
        "activity.changed": _("Changed the set-up of %(activity)s"),
        "activity.removed": _("Removed the activity %(activity)s"),
        "item.renamed": _renamed,
        "fixed_value.changed": _fixed_value,
    }
)
