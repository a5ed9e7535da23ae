from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of


@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    """What is shown as new here is thereby read."""
    notifications = user_of(request).notifications.all()
    page = Paginator(notifications, 50).get_page(request.GET.get("page"))
    notifications.filter(pk__in=[shown.pk for shown in page]).update(is_read=True)
    return render(request, "notifications/inbox.html", {"page": page})
