"""Asking what became of each source that a change of set-up would leave behind."""

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from tgo_portal.core.formats import say
from tgo_portal.projects.removed_series import RemovedSeries

SET_ASIDE = "|"  # which no name can be


def question_name(removed: RemovedSeries) -> str:
    return f"removed:{removed.series.parameter.name}|{removed.series.item}"


def question_field(removed: RemovedSeries) -> forms.ChoiceField:
    parameter, item = removed.series
    label = say(parameter.label.at(parameter.item_label(item)))
    if count := removed.readings:
        counted = ngettext("%(count)s reading", "%(count)s readings", count) % {"count": count}
        label = f"{label} · {counted}"
    renamed = _("It is now called “%(name)s”. Move its readings, values and evidence there.")
    choices = [(name, renamed % {"name": name}) for name in removed.new_names]
    choices.append((SET_ASIDE, _("It no longer applies. Stop counting it.")))
    return forms.ChoiceField(
        label=label,
        choices=choices,
        widget=forms.RadioSelect,
        error_messages={"required": _("Say what became of this, or undo the change above.")},
    )
