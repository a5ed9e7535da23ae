"""The health check, and the admins' page of failed tasks."""

import logging
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import posted
from tgo_portal.core.views import form_page, refusal_shown

from .actions import tasks
from .failed_tasks import described, failed_tasks
from .forms import FailedTaskForm

TASKS_A_PAGE = 50

logger = logging.getLogger(__name__)


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """Answer that the site is well if this process can read its tables."""
    try:
        User.objects.exists()
    except Error:
        logger.exception("The health check could not read the database.")
        return JsonResponse({"status": "unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


@form_page
def failed(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.ADMIN)
    form = FailedTaskForm(posted(request))
    if form.is_valid():
        with refusal_shown(request):
            _act(request, **form.cleaned_data)
        return redirect(request.get_full_path())
    page = Paginator(failed_tasks(), TASKS_A_PAGE).get_page(request.GET.get("page"))
    rows = described(list(page))
    can_retry_many = sum(row.kind.can_retry for row in rows) > 1
    context = {"page": page, "rows": rows, "can_retry_many": can_retry_many}
    return render(request, "operations/failed_tasks.html", context)


def _act(request: HttpRequest, retry: UUID | None, retry_all: bool, dismiss: UUID | None) -> None:
    if dismiss:
        tasks.dismiss(task_id=dismiss)
        messages.success(request, _("The task is given up."))
    elif retry or retry_all:
        words = _("Tasks queued again: %(count)s. Any that fails will return to this list.")
        messages.success(request, words % {"count": tasks.retry(task_id=retry)})
