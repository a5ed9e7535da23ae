"""Saying whose each part of a bulk import is, and how it is read."""

from collections.abc import Iterable, Mapping, Sequence
from time import monotonic

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.imports.bulk.previews import make_preview
from tgo_portal.imports.bulk.shared_layout import SharedLayout, texts_of
from tgo_portal.imports.models import BulkImport, BulkPart, Draft
from tgo_portal.imports.plans.plan import make_plan
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import Decisions, Layout
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.projects.models import Activity

PREVIEW_SECONDS = 3.0


def lock_pending(bulk: BulkImport) -> None:
    """Lock the project, and refuse unless the file still awaits its user."""
    lock_open(bulk.period)
    if not BulkImport.objects.filter(pk=bulk.pk, outcome="").exists():
        raise ValidationError(_("This file has already been imported or discarded."))
    if bulk.is_importing:
        raise ValidationError(_("This file is being imported."))


def draft_of(part: BulkPart) -> Draft:
    """Return an unsaved draft for the part's site. The file stays with the bulk import."""
    assert part.activity_id
    return Draft(
        part=part,
        period=part.bulk.period,
        activity_id=part.activity_id,
        user=part.bulk.user,
        name=part.bulk.name,
        size=0,
        decisions=Decisions(sheets=tuple(part.sheet_names)).to_json(),
    )


@transaction.atomic
def assign(*, bulk: BulkImport, sites: Mapping[BulkPart, Activity | None]) -> None:
    """Give each part its site, or none. A site has one part, so any other that had it loses it."""
    lock_pending(bulk)
    for part, site in sites.items():
        part.refresh_from_db(fields=["activity"])
        if site and part.activity_id == site.pk:
            continue
        if site and (other := bulk.parts.filter(activity=site).first()):
            _set_site(other, None, suggestion=site)
        _set_site(part, site)


def _set_site(part: BulkPart, site: Activity | None, suggestion: Activity | None = None) -> None:
    if BulkPart.objects.filter(pk=part.pk).exclude(done=None).exists():
        message = _("“%(name)s” has been imported, so its site cannot be changed.")
        raise ValidationError(message % {"name": part.name})
    Draft.objects.filter(part=part).delete()
    part.activity, part.suggestion, part.preview = site, suggestion, {}
    part.is_chosen_by_user, part.is_confirmed, part.is_left_out = not suggestion, False, False
    part.shared_layout = part.bulk.shared_layouts.get(site.code) if site else None
    part.save()
    if site:
        draft_of(part).save()


@transaction.atomic
def set_left_out(*, bulk: BulkImport, parts: Iterable[BulkPart], is_left_out: bool) -> None:
    lock_pending(bulk)
    chosen = bulk.parts.filter(pk__in=[part.pk for part in parts], done=None)
    chosen.update(is_left_out=is_left_out)


@transaction.atomic
def confirm(*, file: DraftFile, digest: str, for_all: bool) -> None:
    """Take a part as the import page showed it, and perhaps read the others in the same way.

    The others are those of the same methodology that have not been confirmed by themselves.
    """
    part, code = file.draft.part, file.draft.activity.code
    assert part is not None
    bulk = part.bulk
    lock_pending(bulk)
    plan = make_plan(file)
    if not plan.is_settled or plan.digest != digest:
        raise ValidationError(_("The preview has changed. Check it again."))
    bulk.parts.filter(pk=part.pk).update(is_confirmed=True, is_left_out=False)
    if for_all:
        bulk.refresh_from_db(fields=["shared_layouts"])
        shared = bulk.shared_layouts[code] = _to_share(file, part).to_json()
        bulk.save(update_fields=["shared_layouts"])
        others = bulk.parts.filter(activity__code=code, is_confirmed=False, done=None)
        others.update(shared_layout=shared, preview={})


def _to_share(file: DraftFile, part: BulkPart) -> SharedLayout:
    """Add to what the part's own shared layout had, so that nothing is asked a second time."""
    layout, texts = file.proposal.layout, set(texts_of(part, file.sheets).values())
    if earlier := file.shared:
        layout = _with_questions_of(earlier.layout, layout)
        texts.update(earlier.texts)
    decisions = Decisions(tables=file.decisions.tables, columns=file.decisions.columns)
    return SharedLayout(
        source=part.name, layout=layout, decisions=decisions, texts=tuple(sorted(texts))
    )


def _with_questions_of(earlier: Layout, layout: Layout) -> Layout:
    questions = {one.key: one for one in (*earlier.questions, *layout.questions)}
    return layout.but(questions=tuple(questions.values()))


def preview(*, parts: Sequence[BulkPart]) -> int:
    """Preview as many of the parts as a short while allows, and count those that are left."""
    deadline = monotonic() + PREVIEW_SECONDS
    for done, part in enumerate(parts):
        if done and monotonic() > deadline:
            return len(parts) - done
        part.preview = make_preview(part).to_json()
        BulkPart.objects.filter(pk=part.pk, done=None).update(preview=part.preview)
    return 0
