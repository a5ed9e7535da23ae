"""The question that a project's forms gain once a period has been verified."""

from django import forms
from django.utils.translation import gettext as _

from tgo_portal.core.forms import ProseField
from tgo_portal.projects.amendments import AmendmentFinder
from tgo_portal.projects.models import Activity, Project

LONGEST_REASON = 1000


def ask_for_reason(
    form: forms.BaseForm, project: Project, activity: Activity | None = None
) -> None:
    """Add the field. Only the action knows whether this edit needs it filled in."""
    if AmendmentFinder(project).covers(activity):
        form.fields["reason"] = ProseField(
            label=_("Reason for the change"), max_length=LONGEST_REASON, required=False
        )


def reason_in(form: forms.BaseForm) -> str:
    return str(form.cleaned_data.get("reason", ""))
