"""A period's report, workbook and bundle."""

from typing import Literal

from django.http import HttpResponseBase, JsonResponse
from django.utils.translation import gettext as _
from ninja import Router

from tgo_portal.calculation.models import Snapshot
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.reports.actions.preparing import prepare_draft, prepare_submitted
from tgo_portal.reports.documents import FORMATS, WORD
from tgo_portal.reports.downloads import attachment, download, download_annex, download_form
from tgo_portal.reports.form_templates.access import templates_of
from tgo_portal.reports.models import FormTemplate, Rendering, RenderingState, TemplateKind
from tgo_portal.verification.documents.printing import OpinionDocument, OpinionDocumentKind
from tgo_portal.verification.models import Decision

from .access import Call, period_for
from .errors import ApiRefusal, or_errors
from .results import snapshot_of
from .shapes import Shape

router = Router(tags=["Results"])

FILE = {"application/*": {"schema": {"type": "string", "format": "binary"}}}


class Preparing(Shape):
    status: Literal["preparing"] = "preparing"


@router.get(
    "periods/{int:period_id}/report",
    response=or_errors(None, 503) | {202: Preparing},
    url_name="report",
    openapi_extra={"responses": {200: {"description": "The file", "content": FILE}}},
)
def get_report(
    request: Call,
    period_id: int,
    file: Literal["pdf", "docx", "xlsx", "zip"] = "pdf",
    language: Literal["th", "en"] = "th",
    submission: int | None = None,
    activity: int | None = None,
    template: str | None = None,
    verification: Literal["statement", "report"] | None = None,
) -> HttpResponseBase:
    """The report (pdf or docx), workbook (xlsx) or bundle (zip); a draft while the period is open.

    With `activity`, the pdf or docx is that site's annex to the report. With `template`, the
    docx is the Word form of that name, filled in. With `verification`, the pdf or docx is the
    statement or the verification report of that version's opinion.

    While it is being made the answer is 202: ask again after `Retry-After` seconds.
    """
    period = period_for(request, period_id)
    if verification:
        _check_opinion_request(file, activity, template)
        return _opinion_document(snapshot_of(period, submission), verification, language, file)
    if activity is not None and file not in FORMATS:
        message = _("A site's annex is a PDF or a Word file: ask for file=pdf or file=docx.")
        raise ApiRefusal.of(422, "malformed", message)
    form = None if template is None else _template(period, template, file, activity)
    snapshot = snapshot_of(period, submission)
    renderings = Rendering.objects.filter(period=period, snapshot=snapshot, language=language)
    failed = renderings.filter(state=RenderingState.FAILED).first()
    if snapshot:
        rendering = prepare_submitted(snapshot=snapshot, language=language)
    else:
        rendering = prepare_draft(period=period, language=language)
    if failed:
        message = _("The last attempt to make the report failed. Another has begun.")
        message = f"{message} {failed.failure_cause}".strip()
        raise ApiRefusal.of(503, "report_failed", message, Retry_After=30)
    if rendering.is_under_way:
        return JsonResponse(Preparing().model_dump(), status=202, headers={"Retry-After": "3"})
    if form:
        return download_form(rendering, form)
    if activity is not None:
        return download_annex(rendering, activity, file)
    return download(rendering, file)


def _template(period: MonitoringPeriod, name: str, file: str, activity: int | None) -> FormTemplate:
    if file != WORD or activity is not None:
        message = _("A form is the whole report in Word: ask for file=docx, without an activity.")
        raise ApiRefusal.of(422, "malformed", message)
    templates = templates_of(period.project, TemplateKind.REPORT)
    if name not in templates:
        message = _("There is no Word form of that name. The forms are: %(names)s")
        raise ApiRefusal.of(404, "not_found", message % {"names": ", ".join(templates) or "—"})
    return templates[name]


def _check_opinion_request(file: str, activity: int | None, template: str | None) -> None:
    if file not in FORMATS or activity is not None or template is not None:
        message = _("Ask for file=pdf or file=docx, without an activity or a template.")
        raise ApiRefusal.of(422, "malformed", message)


def _opinion_document(
    snapshot: Snapshot | None, kind: str, language: str, file: str
) -> HttpResponseBase:
    opinions = Decision.objects.filter(submission__snapshot=snapshot, statement__isnull=False)
    if (decision := opinions.first()) is None:
        raise ApiRefusal.of(404, "not_found", _("No opinion has been given on this version."))
    document = OpinionDocument.of_opinion(OpinionDocumentKind(kind), decision)
    if not document.exists:
        raise ApiRefusal.of(404, "not_found", _("This opinion has a statement, but no report."))
    return attachment(document.render(language, file), document.file_name(language, file))
