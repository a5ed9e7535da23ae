"""The page on which an activity's choices take their evidence."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.evidence.actions.attachments import confirm, detach
from tgo_portal.evidence.choice_coverage import choice_coverage, leftover_attachments
from tgo_portal.evidence.forms import AttachForm
from tgo_portal.projects.access import activity_for
from tgo_portal.projects.models import Activity

from .attaching import chosen_cells

_BUTTONS = {"confirm": confirm, "detach": detach}


@form_page
def choices(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity = activity_for(request, activity_id)
    form, chosen = AttachForm(activity.project, site=activity), chosen_cells(request)
    if "attach" in request.POST:
        form = AttachForm(activity.project, request.POST, request.FILES, site=activity)
        if form.is_valid():
            with errors_on(form):
                form.save(activity, None, chosen, user_of(request))
                messages.success(request, _("The evidence is attached."))
                return redirect(request.path)
    elif request.method == "POST":
        _press(request, activity)
        return redirect(request.path)
    rows = choice_coverage(activity)
    series = request.GET.get("parameter"), request.GET.get("item", "")
    named = (row.choice.cell for row in rows if row.choice.cell.series == series)
    chosen += [cell for cell in named if request.GET.get("year") in (None, cell.slot)]
    context = {
        "project": activity.project,
        "activity": activity,
        "form": form,
        "rows": rows,
        "chosen": set(chosen),
        "leftovers": leftover_attachments(activity),
    }
    return render(request, "evidence/choices.html", context)


def _press(request: HttpRequest, activity: Activity) -> None:
    """Confirm or detach the attachment that the pressed button names."""
    for row in activity.attachments.filter(period=None):
        for name, action in _BUTTONS.items():
            if request.POST.get(name) == str(row.pk):
                with refusal_shown(request):
                    action(
                        evidence=row.evidence,
                        activity=activity,
                        period=None,
                        cells=[row.cell],
                        user=user_of(request),
                    )
