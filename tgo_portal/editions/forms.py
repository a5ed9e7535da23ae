"""The forms for an activity's days, and for its move to a new edition or set-up."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from methodologies.engine.methodology import Methodology
from tgo_portal.core import formats
from tgo_portal.core.forms import DayField
from tgo_portal.projects.forms.reasons import ask_for_reason
from tgo_portal.projects.models import Activity

from .move_days import can_move_on, move_days
from .successors import editions_for


class DaysForm(forms.Form):
    first_day = DayField(label=gettext_lazy("First day"), required=False)
    last_day = DayField(label=gettext_lazy("Last day"), required=False)

    def __init__(self, data: Any, *, activity: Activity) -> None:
        super().__init__(data, initial=forms.model_to_dict(activity, ["first_day", "last_day"]))
        self.fields["first_day"].disabled = activity.original_id is not None
        self.fields["last_day"].disabled = activity.is_continued
        ask_for_reason(self, activity.project, activity)

    def clean(self) -> None:
        for name in ("first_day", "last_day"):
            if self.fields[name].disabled:
                self.cleaned_data[name] = self.initial[name]


class MoveForm(forms.Form):
    def __init__(self, data: Any, *, activity: Activity) -> None:
        super().__init__(data, auto_id="move_%s")
        self.activity, self.days = activity, move_days(activity)
        self.editions = {one.version or "-": one for one in editions_for(activity)}
        self.fields["edition"] = forms.ChoiceField(
            label=_("Move to"),
            choices=[(key, self._edition_label(one)) for key, one in self.editions.items()],
            initial=list(self.editions)[-1],
            widget=forms.RadioSelect,
        )
        self.fields["first_day"] = forms.TypedChoiceField(
            label=_("From this period on"),
            choices=[(day.isoformat(), self._day_label(day)) for day in self.days],
            coerce=date.fromisoformat,
            widget=forms.RadioSelect,
        )
        alike = activity.project.activities.filter(code=activity.code, version=activity.version)
        self.others = alike.not_continued().exclude(pk=activity.pk)
        if count := self.others.count():
            label = ngettext(
                "Move the project's other activity under this edition too",
                "Move the project's %(count)s other activities under this edition too",
                count,
            )
            self.fields["others"] = forms.BooleanField(
                label=label % {"count": count}, required=False
            )
        ask_for_reason(self, activity.project)

    @property
    def edition(self) -> Methodology:
        return self.editions[self.cleaned_data["edition"]]

    @property
    def activities(self) -> list[Activity]:
        """This activity, and those of the others that were asked for and have days to move."""
        others = self.others if self.cleaned_data.get("others") else ()
        day = self.cleaned_data["first_day"]
        return [self.activity, *(one for one in others if can_move_on(one, day))]

    def _edition_label(self, edition: Methodology) -> str:
        if edition.version == self.activity.version:
            return _("A new set-up under the same edition")
        return _("Version %(version)s of %(code)s") % {
            "version": edition.version,
            "code": edition.code,
        }

    def _day_label(self, day: date) -> str:
        if period := self.days[day]:
            return formats.span(period)
        if crediting := self.activity.project.crediting_periods.filter(start=day).first():
            return _("The crediting period %(span)s") % {"span": formats.span(crediting)}
        return _("The next period, from %(day)s") % {"day": formats.day(day)}
