"""Who may use and manage which form templates."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.organisations.access import is_admin
from tgo_portal.projects.models import Project
from tgo_portal.reports.models import FormTemplate


def templates_for(user: User) -> QuerySet[FormTemplate]:
    """Return the site's templates and those of the user's organisations."""
    if user.roles.isdisjoint({Role.DEVELOPER, Role.ADMIN}):
        raise PermissionDenied
    own = Q(organisation__in=user.organisations_as(Role.DEVELOPER))
    return FormTemplate.objects.filter(own | Q(organisation=None)).select_related("organisation")


def templates_of(project: Project, kind: str) -> dict[str, FormTemplate]:
    """Return a project's templates by name. Its organisation's hides the site's of that name."""
    usable = Q(organisation=project.organisation_id) | Q(organisation=None)
    found = FormTemplate.objects.filter(usable, kind=kind)
    return {
        one.name: one for one in found.order_by(F("organisation").asc(nulls_first=True), "name")
    }


def template_named(project: Project, kind: str, name: str) -> FormTemplate:
    if (template := templates_of(project, kind).get(name)) is None:
        raise ValidationError(_("That form has been removed."))
    return template


def manages(user: User, organisation: Organisation | None) -> bool:
    """Whether the user may change an organisation's templates or, given none, the site's."""
    if organisation is None:
        return is_admin(user)
    return organisation.members(Role.DEVELOPER).filter(pk=user.pk).exists()
