"""Serving a stored file only if it still has its hash."""

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from tgo_portal.core import files


def intact_file(request: HttpRequest, sha256: str, name: str) -> HttpResponseBase:
    """Serve the file, or say that it is damaged rather than show anything else."""
    if files.is_intact(sha256):
        return files.serve(sha256, name, inline=True)
    message = _("The stored file “%(name)s” is missing or damaged. Tell the site's operator.")
    context = {"message": message % {"name": name}}
    return render(request, "verification/damaged.html", context, status=410)
