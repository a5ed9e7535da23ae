"""The form with which a template is uploaded."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.reports.models import FormTemplate, TemplateKind

from .opening import LARGEST_MB

_SITE = "site"


class TemplateUploadForm(forms.Form):
    file = forms.FileField(label=_("Word file"), widget=forms.FileInput({"accept": ".docx"}))
    name = forms.CharField(
        label=_("Name"),
        max_length=FormTemplate.LONGEST_NAME,
        required=False,
        help_text=_("The file's name, if left empty. It replaces a form of the same name."),
    )
    kind = forms.ChoiceField(label=_("It is a form for"), choices=TemplateKind)
    owner = forms.ChoiceField(label=_("Who can use it"))

    def __init__(self, *arguments: Any, user: User) -> None:
        super().__init__(*arguments)
        self.owners: dict[str, Organisation | None] = {
            str(one.pk): one for one in user.organisations_as(Role.DEVELOPER)
        }
        if Role.ADMIN in user.roles:
            self.owners[_SITE] = None
        choices = [(key, one or _("Everyone on this site")) for key, one in self.owners.items()]
        self.fields["owner"].choices = choices  # type: ignore[attr-defined]
        self.fields["file"].help_text = _("A .docx of up to %(size)s MB.") % {"size": LARGEST_MB}

    def arguments(self) -> dict[str, Any]:
        """Return what `save_template` takes. Of too large a file, only enough to refuse is read."""
        data, file = self.cleaned_data, self.cleaned_data["file"]
        return {
            "organisation": self.owners[data["owner"]],
            "kind": data["kind"],
            "name": data["name"] or file.name.rsplit(".", 1)[0][: FormTemplate.LONGEST_NAME],
            "content": file.read(LARGEST_MB * 2**20 + 1),
        }
