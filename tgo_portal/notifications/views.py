"""The inbox."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of

from .actions import mark_read


@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    """Show a page of notifications, and mark them as read."""
    notifications = user_of(request).notifications.all()
    page = Paginator(notifications, 50).get_page(request.GET.get("page"))
    mark_read(user=user_of(request), notifications=page)
    return render(request, "notifications/inbox.html", {"page": page})
