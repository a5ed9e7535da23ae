"""The verification bodies that a project may engage, and who owns one."""

from django.db.models import QuerySet

from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.organisations.access import owners
from tgo_portal.projects.models import Project


def bodies_for(project: Project) -> QuerySet[Organisation]:
    """Return the bodies that have a verifier who is no member of the project's organisation."""
    outsiders = User.objects.filter(is_active=True).exclude(
        memberships__organisation=project.organisation_id
    )
    return Organisation.objects.filter(
        memberships__role=Role.VERIFIER, memberships__user__in=outsiders
    ).distinct()


def owns_body(user: User, body: Organisation) -> bool:
    return owners(body).filter(user=user, role=Role.VERIFIER).exists()
