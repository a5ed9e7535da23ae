"""The form that creates a token."""

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import read_words
from tgo_portal.core.typed import refusal

from .models import Token


class TokenForm(forms.ModelForm[Token]):
    class Meta:
        model = Token
        fields = ["name", "read_only"]
        help_texts = {
            "name": _("Each reading that it sends will name this as its source."),
            "read_only": _("It can fetch results and reports, but cannot change a reading."),
        }

    def clean_name(self) -> str:
        """Accept only plain text, since the name goes into cases as the source of readings."""
        try:
            return read_words(self.cleaned_data["name"], "name")
        except Invalid as problem:
            raise refusal(problem) from None
