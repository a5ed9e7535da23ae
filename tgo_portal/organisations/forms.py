"""The forms for organisations, invitations and newcomers."""

from typing import Any

from allauth.account.fields import PasswordField, SetPasswordField
from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import OWNER_ROLES


def _role_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Role"),
        choices=OWNER_ROLES,
        widget=forms.RadioSelect,
        help_text=_("Everyone whom the owner invites will have this role too."),
    )


class OrganisationForm(forms.Form):
    name = forms.CharField(label=_("Name of the organisation"), max_length=200)
    role = _role_field()
    email = forms.EmailField(label=_("Email address of its first owner"), max_length=254)


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("Email"), max_length=254)
    role = _role_field()
    is_owner = forms.BooleanField(
        label=_("As an owner, who may invite and remove members"), required=False
    )

    def __init__(self, *args: Any, roles: list[str], **kwargs: Any) -> None:
        """Offer the roles that the user may give: an owner's own, or any for an admin."""
        super().__init__(*args, **kwargs)
        self.implied = {"role": roles[0]} if len(roles) == 1 else {"is_owner": True}
        for name in self.implied:
            del self.fields[name]

    def clean(self) -> dict[str, Any]:
        return self.cleaned_data | self.implied


class NewcomerForm(forms.Form):
    name = forms.CharField(
        label=_("Your full name"),
        max_length=200,
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    password = SetPasswordField(label=_("Password"))
    again = PasswordField(label=_("The password again"), autocomplete="new-password")

    def clean_again(self) -> str:
        again: str = self.cleaned_data["again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(gettext("The two passwords differ."))
        return again
