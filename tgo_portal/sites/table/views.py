"""The page that adds and changes sites from a table, and the download of the present ones."""

import io

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.projects.access import project_for
from tgo_portal.projects.shared import SharedSetup
from tgo_portal.sites.model_sites import chosen_site, first_sites

from . import text
from .download import sites_workbook
from .forms import TableForm


@form_page
def table(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    if (model := chosen_site(request, project)) is None:
        messages.info(request, _("Set up the first site. The others can then be added like it."))
        return redirect("projects:choose_methodology", project.pk)
    form = TableForm(
        posted(request), request.FILES or None, project=project, initial={"model": model}
    )
    if form.is_valid() and form.plan and "save" in request.POST:
        with errors_on(form):
            counts = form.save_as(user_of(request), request.POST["save"]).counts
            message = _("Sites added: %(new)s. Sites changed: %(changed)s.")
            messages.success(request, message % ({"new": 0, "changed": 0} | counts))
            if request.GET.get("then") == "import":
                return redirect("bulk:start", project.pk)
            return redirect(project)
    context = {
        "project": project,
        "form": form,
        "first_sites": first_sites(project),
        "limits": {"sites": text.MOST_SITES, "size": text.MOST_MB},
    }
    return render(request, "sites/table.html", context)


@require_safe
def download(request: HttpRequest, project_id: int) -> FileResponse:
    if (model := chosen_site(request, project_for(request, project_id))) is None:
        raise Http404
    content = io.BytesIO(sites_workbook(SharedSetup.around(model).sites))
    return FileResponse(content, as_attachment=True, filename=f"sites {model.code}.xlsx")
