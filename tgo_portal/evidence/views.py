from django.http import FileResponse, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from tgo_portal.core import files

from .access import evidence_for


@require_safe
def file(request: HttpRequest, evidence_id: int) -> FileResponse:
    evidence = evidence_for(request, evidence_id)
    return files.serve(evidence.sha256, evidence.name, inline="download" not in request.GET)


@require_safe
def page(request: HttpRequest, **ids: int) -> HttpResponse:
    return HttpResponse()
