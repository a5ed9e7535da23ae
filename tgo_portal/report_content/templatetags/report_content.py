"""The panel in which a project's design gets its logo and diagrams."""

from typing import Any

from django import template

from tgo_portal.projects.models import Project
from tgo_portal.report_content.forms import PicturesForm

register = template.Library()


@register.inclusion_tag("report_content/design_pictures.html", takes_context=True)
def project_pictures(context: template.Context, project: Project) -> dict[str, Any]:
    return {"project": project, "pictures": PicturesForm(project), "back": context["request"].path}
