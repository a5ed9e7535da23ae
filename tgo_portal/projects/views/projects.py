"""The pages that create, edit and archive a project."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Role
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.projects.access import project_for
from tgo_portal.projects.actions import projects
from tgo_portal.projects.forms.crediting_period import CreditingPeriodForm
from tgo_portal.projects.forms.project import ProjectForm
from tgo_portal.projects.forms.reasons import ask_for_reason, reason_in
from tgo_portal.projects.models import CreditingPeriod


@form_page
def new(request: HttpRequest) -> HttpResponse:
    user = user_as(request, Role.DEVELOPER)
    form = ProjectForm(posted(request), user=user, initial={"preparer": user.name})
    crediting = CreditingPeriodForm(posted(request))
    if form.is_valid() and crediting.is_valid():
        with errors_on(crediting):
            project = projects.create_project(
                project=form.instance, crediting_period=crediting.instance, user=user
            )
            return redirect("projects:choose_methodology", project.pk)
    return render(request, "projects/new.html", {"form": form, "crediting": crediting})


@form_page
def edit(request: HttpRequest, project_id: int) -> HttpResponse:
    # The form writes into its instance even when invalid, so the heading has its own.
    project, edited = project_for(request, project_id), project_for(request, project_id)
    form = ProjectForm(posted(request), user=user_of(request), instance=edited)
    ask_for_reason(form, project)
    if form.is_valid():
        with errors_on(form):
            projects.update_project(project=edited, user=user_of(request), reason=reason_in(form))
            messages.success(request, _("Saved."))
            return redirect("projects:edit", project_id)
    return render(request, "projects/details.html", {"project": project, "form": form})


@require_POST
def archive(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    projects.set_archived(project=project, archived=True, user=user_of(request))
    return redirect(project)


@require_POST
def unarchive(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    projects.set_archived(project=project, archived=False, user=user_of(request))
    messages.success(request, _("The project is back on the home page."))
    return redirect(project)


@form_page
def crediting_period(
    request: HttpRequest, project_id: int, crediting_id: int | None = None
) -> HttpResponse:
    project = project_for(request, project_id)
    period = CreditingPeriod(project=project)
    if crediting_id is not None:
        period = get_object_or_404(project.crediting_periods, pk=crediting_id)
    form = CreditingPeriodForm(posted(request), instance=period)
    ask_for_reason(form, project)
    if form.is_valid():
        with errors_on(form):
            projects.save_crediting_period(
                crediting_period=period, user=user_of(request), reason=reason_in(form)
            )
            messages.success(request, _("Saved."))
            return redirect("projects:edit", project_id)
    return render(request, "projects/crediting_period.html", {"project": project, "form": form})
