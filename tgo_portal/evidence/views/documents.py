"""The page of a project's registered documents."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.evidence.actions.documents import remove_document
from tgo_portal.evidence.forms import DocumentForm
from tgo_portal.evidence.models import ProjectDocument
from tgo_portal.evidence.queries import documents_of
from tgo_portal.projects.access import project_for


@form_page
def documents(request: HttpRequest, project_id: int) -> HttpResponse:
    project, user = project_for(request, project_id), user_of(request)
    kept = documents_of(project.pk)
    if named := request.POST.get("remove"):
        for document in (one for one in kept if str(one.pk) == named):
            remove_document(document=document, user=user)
        return redirect(request.path)
    missing = [kind for kind in ProjectDocument.Kind if all(one.kind != kind for one in kept)]
    form = DocumentForm(project, posted(request), request.FILES or None, next(iter(missing), ""))
    if form.is_valid():
        with errors_on(form):
            form.save_as(user)
            messages.success(request, _("The document is saved."))
            return redirect(request.path)
    by_kind = {k.label: [one for one in kept if one.kind == k] for k in ProjectDocument.Kind}
    context = {"project": project, "form": form, "by_kind": by_kind}
    return render(request, "evidence/documents.html", context)
