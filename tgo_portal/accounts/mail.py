"""Emails that carry a secret link. They are sent at once, since a queued task would store it."""

import logging
import os
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import translation

logger = logging.getLogger(__name__)


def link(path: str, request: HttpRequest | None = None) -> str:
    if request and not settings.SITE_URL:
        return request.build_absolute_uri(path)
    return (settings.SITE_URL or f"http://127.0.0.1:{os.environ.get('PORT') or 8000}") + path


def send(template: str, to: str, **context: Any) -> bool:
    """Send an email in every language, and return whether it went.

    The template's first line is its subject.
    """
    if not settings.EMAIL_ENABLED:
        return False
    subjects, bodies = [], []
    for language, _ in settings.LANGUAGES:
        with translation.override(language):
            subject, _, body = render_to_string(template, context).strip().partition("\n")
        subjects.append(" ".join(subject.split()))
        bodies.append(body.strip())
    try:
        send_mail("[TGO Portal] " + " / ".join(subjects), "\n\n———\n\n".join(bodies), None, [to])
    except OSError:  # which includes SMTP's own errors
        logger.exception("An email could not be sent.")
        return False
    return True
