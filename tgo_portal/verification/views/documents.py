"""Downloading a statement, a verification report or working papers, and adding a signed copy."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.core import files, formats
from tgo_portal.core.forms import errors_on
from tgo_portal.reports.documents import FORMATS, DocumentKind
from tgo_portal.reports.downloads import attachment
from tgo_portal.verification.access import SubmissionAccess, access_to, verifier_access_to
from tgo_portal.verification.actions.statements import add_signed_copy
from tgo_portal.verification.documents.downloads import (
    document_for,
    opinion_for,
    own_opinion,
    signed_copies_for,
)
from tgo_portal.verification.documents.export.archive import pack
from tgo_portal.verification.documents.export.papers import PeriodPapers
from tgo_portal.verification.documents.forms import SignedCopyForm
from tgo_portal.verification.documents.printing import (
    OpinionDocument,
    OpinionDocumentKind,
    file_label,
)


@require_safe
def statement(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    access = access_to(request, submission_id)
    if "signed" in request.GET:
        return _signed_copy(access, request.GET["signed"])
    return download(request, document_for(access, OpinionDocumentKind.STATEMENT))


@require_safe
def report(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    access = access_to(request, submission_id)
    return download(request, document_for(access, OpinionDocumentKind.REPORT))


@require_safe
def working_papers(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    access, engagement = verifier_access_to(request, submission_id)
    language = _language(request)
    name = f"working-papers_{file_label(access.submission)}_{language}.zip"
    return attachment(pack(PeriodPapers(access, engagement), language), name)


@require_POST
def upload_signed_copy(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, _engagement = verifier_access_to(request, submission_id)
    if own_opinion(access) is None:
        raise Http404
    if access.until:  # before the form stores the file
        raise PermissionDenied
    form = SignedCopyForm(request.POST, request.FILES)
    if form.is_valid():
        with errors_on(form):
            add_signed_copy(submission=access.submission, user=access.user, **form.cleaned_data)
            messages.success(request, _("The signed copy was added, and the developer was told."))
    for errors in form.errors.values():
        messages.error(request, " ".join(map(str, errors)))
    return redirect("verification:decision", submission_id)


def download(request: HttpRequest, document: OpinionDocument | None) -> HttpResponseBase:
    """Respond with the document, in the language and format that the address asks for."""
    language, extension = _language(request), request.GET.get("file", DocumentKind.REPORT)
    if document is None or extension not in FORMATS:
        raise Http404
    return attachment(document.render(language, extension), document.file_name(language, extension))


def _signed_copy(access: SubmissionAccess, copy_id: str) -> HttpResponseBase:
    decision = opinion_for(access)
    copies = {str(copy.pk): copy for copy in signed_copies_for(access)}
    if decision is None or copy_id not in copies:
        raise Http404
    # A signed file cannot be marked inside, so its name says that it no longer holds.
    prefix = "withdrawn_" if decision.is_withdrawn else ""
    return files.serve(copies[copy_id].sha256, prefix + copies[copy_id].file_name)


def _language(request: HttpRequest) -> str:
    language = request.GET.get("language", formats.language())
    if language not in dict(settings.LANGUAGES):
        raise Http404
    return language
