"""The form for a period's dates."""

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import DayField


class PeriodForm(forms.Form):
    start = DayField(label=_("First day"))
    end = DayField(label=_("Last day"))
