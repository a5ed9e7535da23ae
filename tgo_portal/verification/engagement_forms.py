"""The forms for inviting a body, for its answer and its team, and for its profile."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import User
from tgo_portal.core.forms import NumberField, ProseField
from tgo_portal.projects.models import Project

from .actions.teams import IMPARTIALITY
from .bodies import bodies_for
from .models import PRESET_MATERIALITY, Engagement

_LONGEST_TEXT = 2_000


class EngagementForm(forms.Form):
    def __init__(self, *args: Any, project: Project) -> None:
        super().__init__(*args)
        self.bodies = bodies_for(project)
        self.fields["body"] = forms.ModelChoiceField(self.bodies, label=_("Verification body"))


class MaterialityForm(forms.Form):
    materiality = NumberField(
        label=_("Materiality threshold, in per cent of ER"),
        initial=PRESET_MATERIALITY,
        help_text=_("The developer is told. The preset, 5%, is unconfirmed: it is not from TGO."),
    )


class DeclarationForm(forms.Form):
    is_impartial = forms.BooleanField(label=IMPARTIALITY)
    note = ProseField(
        max_length=_LONGEST_TEXT,
        rows=2,
        label=_("Any relationship with the developer, and why it does not affect you"),
        help_text=_("The developer can read this."),
        required=False,
    )


class TeamForm(forms.Form):
    """A lead and members, from the body's verifiers who are independent of the project."""

    def __init__(self, *args: Any, engagement: Engagement, **options: Any) -> None:
        super().__init__(*args, **options)
        verifiers = [user.pk for user in engagement.verifiers()]
        users = User.objects.filter(pk__in=verifiers).order_by("name", "pk")
        self.fields["lead"] = forms.ModelChoiceField(
            users, label=_("Lead verifier"), empty_label=None
        )
        if len(verifiers) > 1:
            self.fields["members"] = forms.ModelMultipleChoiceField(
                users,
                label=_("Members of the team"),
                required=False,
                widget=forms.CheckboxSelectMultiple,
                help_text=_(
                    "Each declares impartiality before working. "
                    "Nobody who has been on the team can do the independent review."
                ),
            )
        self.order_fields(["lead", "members"])


class TeamChangeForm(TeamForm):
    reason = ProseField(max_length=_LONGEST_TEXT, rows=2, label=_("Why the team changes"))

    def __init__(self, *args: Any, engagement: Engagement, user: User) -> None:
        team = engagement.team
        lead, *members = team.user_ids if team else [user.pk]
        initial = {"lead": lead, "members": members}
        super().__init__(*args, engagement=engagement, initial=initial)
        if team is None:
            del self.fields["reason"]


class AcceptanceForm(TeamForm, DeclarationForm, MaterialityForm):
    def __init__(self, *args: Any, engagement: Engagement, user: User) -> None:
        """Offer the user as the lead, and the threshold that the body last agreed here."""
        agreed = engagement.of_same_body().filter(answer__is_accepted=True).first()
        materiality = agreed.materiality if agreed else PRESET_MATERIALITY
        initial = {"lead": user.pk, "materiality": materiality}
        super().__init__(*args, engagement=engagement, initial=initial)


class RefusalForm(forms.Form):
    reason = ProseField(
        max_length=_LONGEST_TEXT,
        rows=2,
        label=_("Why you decline"),
        help_text=_("The developer is told, and it stays on the project's timeline."),
    )


class BodyProfileForm(forms.Form):
    accreditation_number = forms.CharField(
        label=_("Accreditation number"), max_length=100, required=False
    )
    accreditor = forms.CharField(label=_("Accredited by"), max_length=200, required=False)
    scope = ProseField(
        label=_("Scope of accreditation"),
        max_length=_LONGEST_TEXT,
        rows=2,
        required=False,
        help_text=_("Your statements print these three as you give them. Nobody checks them."),
    )
    requires_review = forms.BooleanField(
        label=_("Independent review"),
        required=False,
        help_text=_("A verifier who is not on the team must approve each opinion."),
    )
