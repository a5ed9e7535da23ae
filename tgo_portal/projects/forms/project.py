"""The forms for a project's details and its crediting periods."""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Column, Layout, Row
from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.core.forms import DayField
from tgo_portal.projects.models import Project


def rows_helper(*rows: tuple[str, ...]) -> FormHelper:
    helper = FormHelper()
    helper.form_tag, helper.disable_csrf = False, True
    helper.layout = Layout(*(Row(*(Column(name) for name in row)) for row in rows))
    return helper


class ProjectForm(forms.ModelForm[Project]):
    class Meta:
        model = Project
        fields = [
            "organisation", "title_th", "title_en", "registration", "project_type", "owner",
            "location", "coordinates", "track", "form", "size", "started_on", "preparer", "contact",
        ]  # fmt: skip
        field_classes = {"started_on": DayField}
        help_texts = {
            "project_type": _("As in the PDD, such as “Municipal solid waste management”."),
            "coordinates": _("Latitude and longitude, or UTM, as in the PDD."),
            "started_on": _("As in the PDD: the day on which it began to run and to keep records."),
            "contact": _("Telephone or email, printed in the report."),
        }

    def __init__(self, data: Any = None, *, user: User, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        choices = user.organisations_as(Role.DEVELOPER)
        if self.instance.pk:
            choices = Organisation.objects.filter(pk=self.instance.organisation_id)
        self.fields["organisation"] = forms.ModelChoiceField(
            choices, label=_("Project developer"), empty_label=None, initial=choices.first()
        )
        self.fields["organisation"].disabled = len(choices) == 1
        self.helper = rows_helper(
            ("title_th",),
            ("title_en",),
            ("organisation", "owner"),
            ("project_type", "registration", "started_on"),
            ("location", "coordinates"),
            ("track", "form", "size"),
            ("preparer", "contact"),
        )

    def clean_title_th(self) -> str:
        """Refuse a title that is taken, so that going back and saving again adds no twin."""
        title: str = self.cleaned_data["title_th"]
        twins = Project.objects.filter(
            organisation=self.cleaned_data.get("organisation"), title_th=title
        )
        if title != self.instance.title_th and twins.exists():
            raise forms.ValidationError(_("Your organisation already has a project of this title."))
        return title
