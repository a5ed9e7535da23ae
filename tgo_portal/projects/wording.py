"""The audit entries about projects and activities, in words."""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import model_fields, shown_day
from tgo_portal.audit.wording import Edit

from .field_wording import (
    crediting_period_fields,
    fixed_value_fields,
    move_fields,
    renamed_fields,
    setup_fields,
)
from .models import Project


def _crediting_period(data: dict[str, Any]) -> str:
    if "start" not in data:  # as release 1.0.0 wrote it
        return gettext("Set a crediting period")
    span = f"{shown_day(data['start'])} – {shown_day(data['end'])}"
    return gettext("Set the crediting period %(span)s") % {"span": span}


wording.register(
    {
        "project.created": Edit(_("Created the project"), model_fields(Project)),
        "project.changed": Edit(_("Changed the project's details"), model_fields(Project)),
        "project.archived": _("Archived the project"),
        "project.unarchived": _("Brought the project back from the archive"),
        "project.removed": _("Removed the project"),
        "crediting_period.saved": Edit(_crediting_period, crediting_period_fields),
        "activity.added": Edit(_("Added the activity %(activity)s"), setup_fields),
        "activity.changed": Edit(_("Changed the set-up of %(activity)s"), setup_fields),
        "activity.moved": Edit(_("Moved %(activity)s to a new edition or set-up"), move_fields),
        "activity.move_undone": _("Undid the move of %(activity)s"),
        "activity.removed": _("Removed the activity %(activity)s"),
        "item.renamed": Edit(_("%(activity)s: renamed a source"), renamed_fields),
        "fixed_value.changed": Edit(_("%(activity)s: changed a fixed value"), fixed_value_fields),
    }
)
