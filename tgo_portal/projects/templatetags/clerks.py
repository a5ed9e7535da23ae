"""A filter for the pages that a clerk shares with developers."""

from django import template

from tgo_portal.accounts.models import User
from tgo_portal.projects.models import Activity

register = template.Library()


@register.filter
def is_clerk_at(user: User, activity: Activity) -> bool:
    return activity.project.has_clerk(user)
