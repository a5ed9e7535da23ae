"""Keeping a project's registered documents. A submission names each by its hash."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.evidence.models import Evidence, ProjectDocument
from tgo_portal.projects.locks import lock

from .attachments import record_file_event

MOST_OF_A_KIND = 20


@transaction.atomic
def add_document(*, evidence: Evidence, kind: str, user: User) -> ProjectDocument:
    """Name a file as a registered document. A kind can have several: revisions, or parts."""
    project = evidence.project
    lock(project)
    if not project.evidence.filter(pk=evidence.pk, removed=False).exists():
        raise ValidationError(_("This file is not among the project's files."))
    others = ProjectDocument.objects.filter(evidence__project=project, kind=kind)
    if others.exclude(evidence=evidence).count() >= MOST_OF_A_KIND:
        message = _("A project can keep at most %(limit)s files of one document.")
        raise ValidationError(message % {"limit": MOST_OF_A_KIND})
    document, new = ProjectDocument.objects.get_or_create(evidence=evidence, kind=kind)
    if new:
        record_file_event(evidence, user, "document.added", kind=kind)
    return document


@transaction.atomic
def remove_document(*, document: ProjectDocument, user: User) -> None:
    """Take a document off the project. Submissions that name it can still open it."""
    lock(document.evidence.project)
    deleted, _models = ProjectDocument.objects.filter(pk=document.pk).delete()
    if deleted:
        record_file_event(document.evidence, user, "document.removed", kind=document.kind)
