"""The form for the text that the developer writes for the report."""

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import ProseField

LONGEST_TEXT = 20_000


class DescriptionForm(forms.Form):
    operation = ProseField(
        label=_("How the project ran"),
        help_text=_(
            "What was in operation, any stoppages, and how the data was gathered and checked."
        ),
        required=False,
        max_length=LONGEST_TEXT,
        rows=7,
    )
    changes = ProseField(
        label=_("Changes from the registered project"),
        help_text=_(
            "Any change of equipment, site, owner or monitoring plan. Leave it empty if none."
        ),
        required=False,
        max_length=LONGEST_TEXT,
        rows=4,
    )
