"""Saving a confirmed layout, and forgetting one."""

import hashlib

from django.db import transaction

from tgo_portal.imports.models import SavedLayout
from tgo_portal.imports.reader import Layout
from tgo_portal.projects.models import Activity


@transaction.atomic
def save_layout(*, activity: Activity, layout: Layout, file_name: str) -> None:
    """Save the layout in place of the activity's earlier one for the same headers."""
    headers = {(one.at, one.header) for table in layout.tables for one in table.columns}
    digest = hashlib.sha256(repr(sorted(headers)).encode()).hexdigest()
    activity.saved_layouts.filter(headers_digest=digest).delete()
    SavedLayout.objects.create(
        activity=activity, headers_digest=digest, file_name=file_name, layout=layout.to_json()
    )


def forget_layout(*, layout: SavedLayout) -> None:
    """Forget the layout, and the organisation's copies of it, which would take its place."""
    SavedLayout.objects.filter(
        headers_digest=layout.headers_digest,
        activity__code=layout.activity.code,
        activity__project__organisation=layout.activity.project.organisation_id,
    ).delete()


def forget_header(*, activity: Activity, header: str) -> None:
    activity.header_mappings.filter(header=header).delete()
