"""The confirmation that says what will go with a period or a project."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.monitoring.access import period_for
from tgo_portal.projects.access import project_for

from .actions import delete_draft_period, delete_draft_project
from .contents import contents_of_period, contents_of_project


@form_page
def period(request: HttpRequest, period_id: int) -> HttpResponse:
    draft = period_for(request, period_id)
    if request.method == "POST":
        with refusal_shown(request):
            seen = request.POST.get("seen", "")
            delete_draft_period(period=draft, seen=seen, user=user_of(request))
            messages.success(request, _("The period was deleted."))
            return redirect(draft.project)
        return redirect("deletion:period", period_id)
    context = {"period": draft, "contents": contents_of_period(draft)}
    return render(request, "deletion/period.html", context)


@form_page
def project(request: HttpRequest, project_id: int) -> HttpResponse:
    draft = project_for(request, project_id)
    if request.method == "POST":
        with refusal_shown(request):
            seen = request.POST.get("seen", "")
            delete_draft_project(project=draft, seen=seen, user=user_of(request))
            messages.success(request, _("The project was deleted."))
            return redirect("dashboard:home")
        return redirect("deletion:project", project_id)
    context = {"project": draft, "contents": contents_of_project(draft)}
    return render(request, "deletion/project.html", context)
