"""The page of an activity's dates and editions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from methodologies.engine.cells import Slot
from tgo_portal.accounts.access import user_of
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.projects.access import activity_for
from tgo_portal.projects.forms.reasons import reason_in
from tgo_portal.projects.models import Activity

from .actions.days import set_days
from .actions.moves import move_activities, undo_move
from .forms import DaysForm, MoveForm
from .move_days import DAY
from .successors import left_behind


@form_page
def dates(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity, asked = activity_for(request, activity_id), request.POST.get("do")
    days = DaysForm(request.POST if asked == "days" else None, activity=activity)
    move = MoveForm(request.POST if asked == "move" else None, activity=activity)
    if days.is_valid():
        with errors_on(days):
            return _set_days(request, activity, days)
    if move.is_valid():
        with errors_on(move):
            return _move(request, move)
    if asked == "undo":
        with refusal_shown(request):
            former = undo_move(activity=activity, user=user_of(request))
            messages.success(request, _("The move was undone."))
            return redirect("editions:dates", former.pk)
    line = list(Activity.objects.line_of(activity))
    context = {"project": activity.project, "activity": activity, "line": line}
    return render(request, "editions/dates.html", context | {"days": days, "move": move})


def _set_days(request: HttpRequest, activity: Activity, form: DaysForm) -> HttpResponse:
    first, last = form.cleaned_data["first_day"], form.cleaned_data["last_day"]
    user, reason = user_of(request), reason_in(form)
    set_days(activity=activity, first_day=first, last_day=last, user=user, reason=reason)
    messages.success(request, _("Saved."))
    for month in _part_months_with_readings(activity):
        message = _("Check that the readings of %(month)s cover only the activity's own days.")
        messages.warning(request, message % {"month": formats.slot(month)})
    return redirect("projects:activities", activity.project_id)


def _part_months_with_readings(activity: Activity) -> list[str]:
    """List the months that the activity has only part of, and for which a figure was typed."""
    first, last = activity.first_day, activity.last_day
    cut = [first] if first and first.day > 1 else []
    if last and (last + DAY).day > 1:
        cut.append(last)
    typed = activity.readings.filter(derived_from="", slot__in=map(Slot.of_month, cut))
    return sorted(set(typed.values_list("slot", flat=True)))


def _move(request: HttpRequest, form: MoveForm) -> HttpResponse:
    activities, day = form.activities, form.cleaned_data["first_day"]
    moved = move_activities(
        activities=activities,
        edition=form.edition,
        first_day=day,
        user=user_of(request),
        reason=reason_in(form),
    )
    message = _(
        "Moved. What you change here counts from %(day)s. Check the conditions and sources, and "
        "then the fixed values."
    )
    messages.success(request, message % {"day": formats.day(day)})
    pairs = zip(activities, moved, strict=True)
    if left := dict.fromkeys(text for old, new in pairs for text in left_behind(old, new)):
        message = _("These differ in the new edition, and so were not carried over: %(names)s.")
        messages.warning(request, message % {"names": "; ".join(map(formats.say, left))})
    return redirect("projects:sources", moved[0].pk)
