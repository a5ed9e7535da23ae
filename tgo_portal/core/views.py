"""What the other apps' views have in common, and the preview of a narrative."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods, require_POST

from . import narrative
from .forms import LONGEST_NARRATIVE, refusing_on_store_errors

form_page = require_http_methods(["GET", "HEAD", "POST"])


@contextmanager
def refusal_shown(request: HttpRequest) -> Iterator[None]:
    """Show an action's refusal as a message, for a button that has no form to show it on."""
    try:
        with refusing_on_store_errors():
            yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))


@require_POST
def narrative_preview(request: HttpRequest) -> HttpResponse:
    """Render the posted field that `field` names, as a document would."""
    text = request.POST.get(request.POST.get("field", ""), "").replace("\r\n", "\n")
    return HttpResponse(narrative.to_html(text[:LONGEST_NARRATIVE]))
