"""The question that is put only when a change touches a submitted period."""

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import ProseField

LONGEST_REASON = 1000


class ReasonForm(forms.Form):
    reason = ProseField(
        label=_("Reason for the change"), max_length=LONGEST_REASON, rows=2, required=False
    )

    @property
    def asks_reason(self) -> bool:
        return self.is_bound and ("reason" in self.errors or bool(self["reason"].data))
