"""The page that confirms a project's outstanding eligibility conditions in one step."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.projects.access import project_for
from tgo_portal.projects.actions.conditions import confirm_conditions
from tgo_portal.projects.forms.conditions import ConditionsForm


@form_page
def confirm(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    form = ConditionsForm(posted(request), project=project)
    if form.is_valid():
        with errors_on(form):
            confirm_conditions(project=project, confirmed=form.confirmed, user=user_of(request))
            if ConditionsForm(project=project).fields:
                messages.warning(request, _("These conditions are still not confirmed."))
                return redirect("projects:conditions", project.pk)
            messages.success(request, _("Every eligibility condition is confirmed."))
            return redirect(project)
    return render(request, "projects/conditions.html", {"project": project, "form": form})
