"""The evidence panel, which a log's page and a row's page share."""

from typing import Any

from django.db import transaction
from django.http import HttpRequest

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import refusal_shown
from tgo_portal.evidence.forms import AttachForm
from tgo_portal.logs.actions.evidence import attach_to_log, detach_from_log
from tgo_portal.logs.models import Log, LogRow


def evidence_panel(request: HttpRequest, log: Log, row: LogRow | None) -> dict[str, Any] | None:
    """Do what the pressed button asks. Return the panel's context, or None if it is done."""
    project, user = log.activity.project, user_of(request)
    attached = [
        link.evidence for link in log.attachments.filter(row=row).select_related("evidence")
    ]
    form = AttachForm(project)
    if "attach" in request.POST:
        form = AttachForm(project, request.POST, request.FILES)
        if form.is_valid():
            with errors_on(form), transaction.atomic():
                for file in form.chosen_files(user):
                    attach_to_log(log=log, row=row, evidence=file, user=user)
                return None
    elif "detach" in request.POST:
        with refusal_shown(request):
            for file in attached:
                if str(file.pk) == request.POST["detach"]:
                    detach_from_log(log=log, row=row, evidence=file, user=user)
        return None
    return {"attach_form": form, "files": dict.fromkeys(attached, 1)}
