"""A template to start from, which holds every placeholder."""

from django.template.loader import render_to_string

from tgo_portal.reports.models import TemplateKind
from tgo_portal.reports.word import to_docx

from .placeholders import is_block, meanings, written


def sample_template(kind: str) -> bytes:
    names = meanings(kind)
    context = {
        "kind": TemplateKind(kind).label,
        "title": written("project.title"),
        "revision": written("document.revision"),
        "texts": [(names[name], written(name)) for name in names if not is_block(name)],
        "blocks": [(names[name], written(name)) for name in names if is_block(name)],
    }
    return to_docx(render_to_string("reports/form_templates/sample.html", context))
