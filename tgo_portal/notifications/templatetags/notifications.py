"""A template tag that counts a user's unread notifications."""

from django import template

from tgo_portal.accounts.models import User

register = template.Library()


@register.simple_tag
def unread_count(user: User) -> int:
    return user.notifications.filter(is_read=False).count()
