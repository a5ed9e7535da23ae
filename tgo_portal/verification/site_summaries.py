"""What lists need of each site of a large submission, all derived from its frozen dossier."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from django.utils import translation

from methodologies.engine.revisions import RULES_1_0
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.reports.evidence_index import exhibits

from .models import CitedFile, SiteSummary
from .ranking import Ranking
from .review_flags import NOT_COMPARED
from .sheets.comparison import sheets_of


def summaries_of(dossier: Dossier) -> Iterator[SiteSummary]:
    """Yield a summary for each site, unsaved."""
    warnings = defaultdict(list)
    for warning in dossier.warnings:
        warnings[warning.activity_id].append(warning)
    for one in dossier.activities:
        yield _summary(replace(dossier, activities=(one,), warnings=tuple(warnings[one.id])))


def cited_files(dossier: Dossier) -> list[CitedFile]:
    """List the evidence files with the numbers that the report gives them, unsaved."""
    return [
        CitedFile(
            evidence_id=one.record.id,
            number=one.number,
            name=one.record.name,
            sha256=one.record.sha256,
        )
        for one in exhibits(dossier)
    ]


def _summary(site: Dossier) -> SiteSummary:
    ranking = Ranking(site)
    figures = [one.figure for one in ranking.inputs.values()]
    with translation.override(None):  # the flags are translated when they are shown
        flags = dict.fromkeys(flag for figure in figures for flag in figure.flags)
    inputs = repr([figure.measure for figure in figures])
    has_sheets = site.oldest_rules != RULES_1_0 and any(map(sheets_of, figures))
    return SiteSummary(
        activity_id=site.activities[0].id,
        readings=ranking.readings.total,
        reading_tonnes=ranking.readings.tonnes,
        fixed_values=ranking.values.total,
        fixed_value_tonnes=ranking.values.tonnes,
        inputs_sha256=hashlib.sha256(inputs.encode()).hexdigest(),
        flags="\n".join(flags),
        sheet_flags=NOT_COMPARED if has_sheets else "",
    )
