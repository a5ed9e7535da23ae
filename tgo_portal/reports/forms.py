"""The form for the text that the developer writes for the report."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import NarrativeField
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.report_content.people_field import PeopleField
from tgo_portal.report_content.queries import on_offer, previous_period, text_of, texts_of


class DescriptionForm(forms.Form):
    operation = NarrativeField(
        label=_("How the project ran"),
        help_text=_(
            "What was in operation, any stoppages, and how the data was gathered and checked."
        ),
        required=False,
        rows=7,
    )
    changes = NarrativeField(
        label=_("Changes from the registered project"),
        help_text=_(
            "Any change of equipment, site, owner or monitoring plan. Leave it empty if none."
        ),
        required=False,
    )
    description = NarrativeField(
        label=_("Project description"),
        help_text=_("Its purpose, technology and equipment. Any diagrams are printed under it."),
        required=False,
        rows=6,
    )
    monitoring = NarrativeField(
        label=_("How monitoring is organised"),
        help_text=_("How data is recorded, checked and kept, and how staff are trained."),
        required=False,
    )
    other = NarrativeField(
        label=_("Other information"),
        help_text=_("Anything else about this period, such as benefits to the community."),
        required=False,
    )
    team = PeopleField(
        label=_("Monitoring team"),
        columns={"name": _("Name"), "position": _("Job title"), "role": _("Responsibility")},
        most=30,
    )
    signatories = PeopleField(
        label=_("Signatures"),
        help_text=_(
            "Left empty, the report has room for one person to sign as its preparer and one as "
            "its approver."
        ),
        columns={"role": _("Signs as"), "name": _("Name"), "position": _("Job title")},
        most=6,
    )

    def __init__(self, data: QueryDict | None, period: MonitoringPeriod) -> None:
        texts, self.carried_from = _starting_texts(period)
        super().__init__(data, initial=texts)


def _starting_texts(period: MonitoringPeriod) -> tuple[dict[str, Any], MonitoringPeriod | None]:
    """Return the texts to edit, and the previous period if some are still its words.

    An empty one takes what was written there after this period opened, until it is saved.
    """
    own = texts_of(period)
    if not period.is_open:
        return own, None
    reviewed = text_of(period).reviewed
    carried = {
        name: earlier
        for name, earlier in on_offer(period).items()
        if name in own and name not in reviewed and own[name] in ("", [], earlier)
    }
    return own | carried, previous_period(period) if carried else None
