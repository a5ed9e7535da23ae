"""The evidence panel, which a log's page and a row's page share."""

from typing import Any

from django.db import transaction
from django.http import HttpRequest

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import refusal_shown
from tgo_portal.evidence.forms import SiteAttachForm
from tgo_portal.evidence.models import Evidence
from tgo_portal.evidence.queries import files_shown_at
from tgo_portal.logs.actions.evidence import attach_to_log, detach_from_log
from tgo_portal.logs.models import Log, LogRow


def evidence_panel(request: HttpRequest, log: Log, row: LogRow | None) -> dict[str, Any] | None:
    """Do what the pressed button asks. Return the panel's context, or None if it is done."""
    activity, user = log.activity, user_of(request)
    links = log.attachments.filter(row=row, evidence__in=files_shown_at(activity, user))
    attached = [link.evidence for link in links.select_related("evidence")]
    form = SiteAttachForm(activity, user)
    if "attach" in request.POST:
        form = SiteAttachForm(activity, user, request.POST, request.FILES)
        if form.is_valid():
            with errors_on(form), transaction.atomic():
                for file in form.chosen_files(user):
                    attach_to_log(log=log, row=row, evidence=file, user=user)
                return None
    elif "detach" in request.POST or "confirm" in request.POST:
        with refusal_shown(request):
            for file in attached:
                if str(file.pk) == request.POST.get("detach"):
                    detach_from_log(log=log, row=row, evidence=file, user=user)
                elif str(file.pk) == request.POST.get("confirm"):
                    attach_to_log(log=log, row=row, evidence=file, user=user)
        return None
    return {
        "attach_form": form,
        "files": dict.fromkeys(attached, 1),
        "outdated": _outdated(log, row, attached),
        "is_clerk": activity.project.has_clerk(user),
    }


def _outdated(log: Log, row: LogRow | None, files: list[Evidence]) -> list[Evidence]:
    """Keep the files that wait to be confirmed for this row or, with no row, for any."""
    links = (row or log).attachments.filter(given_for__isnull=False)
    waiting = set(links.values_list("evidence", flat=True)) if files else set()
    return [file for file in files if file.pk in waiting]
