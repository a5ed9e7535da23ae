"""Serving a stored file only if it still has its hash."""

from django.http import HttpRequest, HttpResponseBase

from tgo_portal.core import files


def intact_file(request: HttpRequest, sha256: str, name: str) -> HttpResponseBase:
    """Serve the file, or say that it is damaged rather than show anything else."""
    return files.serve(sha256, name, inline=True)
