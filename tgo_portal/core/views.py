"""What the other apps' views have in common."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.views.decorators.http import require_http_methods

form_page = require_http_methods(["GET", "HEAD", "POST"])


@contextmanager
def refusal_shown(request: HttpRequest) -> Iterator[None]:
    """Show an action's refusal as a message, for a button that has no form to show it on."""
    try:
        yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
