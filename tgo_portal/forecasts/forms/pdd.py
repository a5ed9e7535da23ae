"""The forms for the PDD's narratives, and for registering the forecast."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.methodology import Methodology
from tgo_portal.core.formats import say
from tgo_portal.core.forms import NarrativeField, ProseField
from tgo_portal.projects.models import Project
from tgo_portal.reports.pdd.details import NARRATIVES, condition_key

LONGEST_REASON = 2000


class NarrativesForm(forms.Form):
    """Its fields stand in the order of the document."""

    def __init__(self, data: Any, *, methodologies: Iterable[Methodology], **options: Any) -> None:
        super().__init__(data, **options)
        for key, section in NARRATIVES.items():
            label = f"{section.number} {section.title}"
            self.fields[key] = NarrativeField(label=label, help_text=section.hint, required=False)
        for methodology in methodologies:
            for key, condition in methodology.conditions.items():
                self.fields[condition_key(methodology, key)] = ProseField(
                    label=f"2.2 {say(condition)}",
                    help_text=_("How the project meets this condition of %(code)s.")
                    % {"code": methodology.code},
                    max_length=LONGEST_REASON,
                    rows=2,
                    required=False,
                )
        self.order_fields(sorted(self.fields, key=lambda key: str(self.fields[key].label)[:3]))


class RegisterForm(forms.Form):
    registration = forms.CharField(label=_("T-VER registration number"), max_length=60)
    size = forms.ChoiceField(label=_("Size, as registered"), choices=Project.Size.choices)
