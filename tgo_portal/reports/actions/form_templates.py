"""Saving and removing the form templates of an organisation or, given none, of the site."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Organisation, User
from tgo_portal.audit import actions as audit
from tgo_portal.organisations.actions import members
from tgo_portal.reports.form_templates.access import manages
from tgo_portal.reports.form_templates.checking import checked
from tgo_portal.reports.models import FormTemplate

MOST_TEMPLATES = 20
SITE_CHAIN = "form_templates"


def save_template(
    *, organisation: Organisation | None, kind: str, name: str, content: bytes, user: User
) -> FormTemplate:
    """Check and keep a template, in the place of any of the same kind and name."""
    name = " ".join("".join(c if c.isprintable() else " " for c in name).split())
    if not name:
        raise ValidationError({"name": _("Give the form a name.")})
    try:
        content = checked(content, kind)
    except ValidationError as refusal:
        raise ValidationError({"file": refusal.messages}) from None
    with transaction.atomic():
        chain = _lock(organisation, user)
        others = FormTemplate.objects.filter(organisation=organisation).exclude(
            kind=kind, name=name
        )
        if others.count() >= MOST_TEMPLATES:
            message = _("There can be %(count)s forms at most. Remove one first.")
            raise ValidationError(message % {"count": MOST_TEMPLATES})
        template, _is_new = FormTemplate.objects.update_or_create(
            organisation=organisation, kind=kind, name=name, defaults={"content": content}
        )
        audit.record(chain, user, "form_template.uploaded", name=name, kind=kind)
    return template


@transaction.atomic
def remove_template(*, template: FormTemplate, user: User) -> None:
    chain = _lock(template.organisation, user)
    template.delete()
    audit.record(chain, user, "form_template.removed", name=template.name, kind=template.kind)


def _lock(organisation: Organisation | None, user: User) -> str:
    """Lock the owner's chain of the audit log, check the user's right, and name the chain."""
    chain = members.chain(organisation) if organisation else SITE_CHAIN
    audit.lock(chain)
    if not manages(user, organisation):
        raise PermissionDenied
    return chain
