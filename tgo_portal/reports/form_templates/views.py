"""The page of form templates: the list, the upload, the samples and the placeholders."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.reports.actions.form_templates import remove_template, save_template
from tgo_portal.reports.downloads import attachment
from tgo_portal.reports.models import FormTemplate, TemplateKind

from . import placeholders
from .access import templates_for
from .forms import TemplateUploadForm
from .sample import sample_template


@form_page
def templates_page(request: HttpRequest) -> HttpResponseBase:
    user = user_of(request)
    templates = templates_for(user)
    if request.GET.keys() & {"sample", "download"}:
        return _file(request)
    if "remove" in request.POST:
        remove_template(template=_template(request, request.POST["remove"]), user=user)
        messages.success(request, _("The form is removed."))
        return redirect("reports:form_templates")
    form = TemplateUploadForm(posted(request), request.FILES or None, user=user)
    if form.is_valid():
        with errors_on(form):
            save_template(user=user, **form.arguments())
            messages.success(request, _("The form is saved, and is offered beside the document."))
            return redirect("reports:form_templates")
    context = {
        "form": form,
        "templates": templates,
        "is_admin": Role.ADMIN in user.roles,
        "kinds": [(kind, _listed(kind)) for kind in TemplateKind],
    }
    return render(request, "reports/form_templates/page.html", context)


def _file(request: HttpRequest) -> HttpResponseBase:
    if "download" in request.GET:
        template = _template(request, request.GET["download"])
        return attachment(bytes(template.content), f"form-{template.pk}.docx")
    if (kind := request.GET["sample"]) not in TemplateKind.values:
        raise Http404
    return attachment(sample_template(kind), f"sample-form-{kind}.docx")


def _template(request: HttpRequest, written_id: str) -> FormTemplate:
    if not written_id.isdecimal() or len(written_id) > 18:
        raise Http404
    return get_object_or_404(templates_for(user_of(request)), pk=int(written_id))


def _listed(kind: str) -> list[tuple[str, object]]:
    return [(placeholders.written(n), words) for n, words in placeholders.meanings(kind).items()]
