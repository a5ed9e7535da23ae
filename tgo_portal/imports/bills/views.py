"""The page on which newly uploaded files are matched to their months."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.evidence.addresses import evidence_url
from tgo_portal.evidence.batches import read_batch
from tgo_portal.evidence.coverage import by_series
from tgo_portal.monitoring.access import activity_period_for

from .forms import MonthsForm


@form_page
def months(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    period, activity = activity_period
    files, cells = read_batch(activity_period, request.GET)
    if not files or not cells:
        return redirect("evidence:attach", period.pk, activity.pk)
    form = MonthsForm(activity_period, files, cells, posted(request))
    if form.is_valid():
        with errors_on(form):
            form.save_as(user_of(request))
            messages.success(request, _("The evidence is attached."))
            if request.GET.get("from") == "grid":
                return redirect("grid:activity", period.pk, activity.pk)
            return redirect(evidence_url(period, activity))
    context = {"period": period, "activity": activity, "form": form}
    return render(request, "imports/bills.html", context | {"series": by_series(activity, cells)})
