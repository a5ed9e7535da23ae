"""Who is asking. The middleware has already required a login of every view."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from .models import Role, User


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def user_as(request: HttpRequest, role: Role) -> User:
    """Return the signed-in user, or refuse if they do not have this role."""
    user = user_of(request)
    if role not in user.roles:
        raise PermissionDenied
    return user
