"""The form that takes a signed copy of a statement."""

from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core import files
from tgo_portal.evidence.file_types import LIMIT_MB
from tgo_portal.evidence.forms import EvidenceField


class PdfField(EvidenceField):
    """A file field that takes only a PDF, which it tells by the content."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return super().widget_attrs(widget) | {"accept": ".pdf"}

    def to_python(self, data: Any) -> Any:
        upload = super().to_python(data)
        if upload and files.viewable_type(next(upload.chunks(16))) != "application/pdf":
            message = gettext("“%(name)s” is not a PDF. Save it as a PDF and try again.")
            raise forms.ValidationError(message % {"name": upload.name})
        return upload


class SignedCopyForm(forms.Form):
    file = PdfField(
        label=_("Signed statement"),
        help_text=format_lazy(
            _("A PDF of up to {limit} MB. The developer gets it, and it cannot be removed."),
            limit=LIMIT_MB,
        ),
    )
