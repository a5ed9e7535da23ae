"""A site visit, recorded by the same actions as its page."""

from datetime import date

from tests.report_content import uploads
from tgo_portal.verification.actions.site_visits import record_visit, store_photo


def visit(submission, verifier, *colours, **changed):
    """Record a visit to every site, with a plain photo in each colour."""
    facts = {
        "start": date(2025, 6, 3),
        "end": date(2025, 6, 4),
        "mode": "on_site",
        "site_ids": list(submission.outline.names),
        "visitors": "The lead verifier",
        "observations": "The meter's seal is whole.",
        "photos": [store_photo(upload=uploads.plain(colour)) for colour in colours],
    }
    return record_visit(submission=submission, user=verifier, **facts | changed)
