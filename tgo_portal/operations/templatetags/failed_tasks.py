"""The hint of failed tasks on an admin's home page."""

from django import template

from tgo_portal.operations.failed_tasks import failed_tasks

register = template.Library()


@register.inclusion_tag("operations/hint.html")
def failed_tasks_hint() -> dict[str, int]:
    return {"count": failed_tasks().count()}
