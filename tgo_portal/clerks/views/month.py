"""The short form for one month of a site: its figures, and a photo."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from methodologies.engine.cells import Slot
from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import User
from tgo_portal.clerks.actions.months import save_month
from tgo_portal.clerks.figures import MonthFigure, figures_of
from tgo_portal.clerks.forms import MonthForm
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.evidence.actions import attachments
from tgo_portal.evidence.models import Evidence
from tgo_portal.evidence.queries import files_on, files_shown_at
from tgo_portal.monitoring.access import activity_period_for_entry
from tgo_portal.monitoring.actions.readings import BadCells, Conflict
from tgo_portal.monitoring.activity_periods import ActivityPeriod


@form_page
def month(request: HttpRequest, activity_id: int, period_id: int, slot: str) -> HttpResponse:
    place, user = activity_period_for_entry(request, period_id, activity_id), user_of(request)
    figures = _figures(place, slot)
    form = MonthForm(figures, posted(request), request.FILES or None)
    if form.is_valid() and _save(form, place, user):
        messages.success(request, _("%(month)s is saved.") % {"month": formats.slot(slot)})
        if not (far := form.far_from_previous()):
            return redirect("clerks:site", activity_id)
        doubt = _("Check these, which are very different from the time before: %(figures)s")
        messages.warning(request, doubt % {"figures": "; ".join(one.label for one in far)})
        return redirect(request.path)
    context = {
        **place._asdict(),
        "slot": slot,
        "form": form,
        "untyped": [one for one in figures if not (one.is_typed and place.period.is_open)],
        "files": _files(place, figures, user),
    }
    return render(request, "clerks/month.html", context)


@require_POST
def detach(request: HttpRequest, activity_id: int, period_id: int, slot: str) -> HttpResponse:
    place, user = activity_period_for_entry(request, period_id, activity_id), user_of(request)
    figures = _figures(place, slot)
    cells = [figure.cell for figure in figures]
    for file in _files(place, figures, user):
        if str(file.pk) == request.POST.get("file"):
            with refusal_shown(request):
                attachments.detach(evidence=file, **place._asdict(), cells=cells, user=user)
    return redirect("clerks:month", activity_id, period_id, slot)


def _figures(place: ActivityPeriod, slot: str) -> list[MonthFigure]:
    if not (figures := figures_of(place, Slot(slot))):
        raise Http404
    return figures


def _files(place: ActivityPeriod, figures: list[MonthFigure], user: User) -> list[Evidence]:
    attached = files_on(place.activity, place.period, [figure.cell for figure in figures])
    return list(files_shown_at(place.activity, user).filter(pk__in=[one.pk for one in attached]))


def _save(form: MonthForm, place: ActivityPeriod, user: User) -> bool:
    """Save the form, or put the refusal on it. Return whether it was saved."""
    with errors_on(form):
        try:
            save_month(
                activity_period=place,
                changes=form.changes(),
                seen=form.seen(),
                photos=form.cleaned_data["photos"],
                shown_cells=form.shown_cells(),
                user=user,
            )
        except BadCells as bad:
            form.refuse(bad.causes)
        except Conflict as conflict:
            held = conflict.current.items()
            form.show_conflicts({cell: now.value if now else None for cell, now in held})
    return not form.errors
