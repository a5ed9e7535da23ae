"""The eligibility conditions that a project's activities have yet to confirm."""

from collections import defaultdict
from typing import Any, NamedTuple

from django import forms
from django.utils.html import escape

from methodologies.engine.text import Text
from tgo_portal.core.formats import say
from tgo_portal.projects.models import Activity, Project


class _Condition(NamedTuple):
    key: str
    text: Text


class ConditionsForm(forms.Form):
    """One tick for each condition, which stands for all the activities that it names."""

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        waiting: dict[_Condition, list[Activity]] = defaultdict(list)
        for activity in project.activities.all():
            for key, text in activity.methodology.conditions.items():
                if key not in activity.conditions:
                    waiting[_Condition(key, text)].append(activity)
        self._asked: dict[str, tuple[str, list[Activity]]] = {}
        for condition, activities in waiting.items():
            # The name holds the ids, so that a tick never reaches an activity that was not shown.
            name = "-".join([condition.key, *(str(activity.pk) for activity in activities)])
            self._asked[name] = condition.key, activities
            self.fields[name] = forms.BooleanField(
                label=escape(say(condition.text)),
                help_text=escape(", ".join(activity.name for activity in activities)),
                required=False,
            )

    @property
    def confirmed(self) -> dict[int, list[str]]:
        """The keys of the ticked conditions, by each activity's id."""
        found = defaultdict(list)
        for name, (key, activities) in self._asked.items():
            if self.cleaned_data[name]:
                for activity in activities:
                    found[activity.pk].append(key)
        return found
