"""The lock that every action on a project takes first, so that no two interleave."""

from tgo_portal.audit import actions as audit

from .models import Project


def lock(project: Project) -> None:
    """Lock the project until the transaction ends. What was read before this may be out of date."""
    audit.lock(project.chain)
