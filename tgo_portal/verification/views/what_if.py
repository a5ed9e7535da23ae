"""The page on which a verifier tries other figures."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import chosen_site
from tgo_portal.core.views import form_page
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions.misstatements import record_misstatements
from tgo_portal.verification.changes import headlines
from tgo_portal.verification.figures import StepAddress, inputs_of, rows_at
from tgo_portal.verification.misstatements.forms import MisstatementNoteForm, WhatIfForm
from tgo_portal.verification.models import Submission
from tgo_portal.verification.recalculation import SubmittedNumber, TrialValue, numbers_of
from tgo_portal.verification.what_if import WhatIfResult, what_if

from .misstatements import say_recorded, to_register
from .submission import page


@form_page
def what_if_page(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Try other figures, and on a post save them as misstatements.

    They are kept in the address, so that the page can be bookmarked or sent.
    """
    access, engagement = verifier_access_to(request, submission_id)
    submission, asked = access.submission, request.GET
    names = dict.fromkeys([*asked, asked.get("add", "")])
    sites = [StepAddress.read(name).activity_id for name in names]
    offered = _offered_site(submission, sites, asked)
    dossier = submission.excerpt([*sites, offered])
    inputs = _numbers_by_field(dossier)
    chosen = [one for one in _named(names, inputs, dossier) if one.field != asked.get("remove")]
    form, effect = WhatIfForm(asked, chosen), None
    if form.is_valid() and form.trial_values:
        with errors_on(form):
            dossier = submission.excerpt_at(*(one.figure.address for one in form.trial_values))
            effect = what_if(dossier, form.trial_values, engagement.materiality)
    saving = MisstatementNoteForm(posted(request))
    if effect and saving.is_valid():
        with errors_on(saving):
            return _save(request, access, form.trial_values, saving.cleaned_data["note"])
    others = [
        number.figure
        for name, number in inputs.items()
        if name not in form.fields and offered in (None, number.figure.activity.id)
    ]
    shown = _effect_context(access, form.trial_values, effect) if effect else {}
    shown |= {"form": form, "saving": saving, "others": others, "site": offered}
    return page(request, access, "what_if", **shown)


def _save(
    request: HttpRequest, access: SubmissionAccess, trials: list[TrialValue], note: str
) -> HttpResponse:
    submission, user = access.submission, access.user
    saved = record_misstatements(submission=submission, trials=trials, note=note, user=user)
    say_recorded(request, saved)
    return to_register(submission)


def _numbers_by_field(dossier: Dossier) -> dict[str, SubmittedNumber]:
    return {one.field: one for figure in inputs_of(dossier).values() for one in numbers_of(figure)}


def _named(
    names: Iterable[str], inputs: Mapping[str, SubmittedNumber], dossier: Dossier
) -> list[SubmittedNumber]:
    """Return the numbers with these names. A row's address stands for all of its numbers."""
    found = []
    for name in names:
        if name in inputs:
            found.append(inputs[name])
            continue
        addresses = [StepAddress.read(name), StepAddress.read(name.rpartition("|")[0])]
        for row in rows_at(dossier, addresses).values():
            found += [one for one in numbers_of(row) if name in (one.field, str(row.address))]
    return found


def _offered_site(submission: Submission, named: list[int], query: Mapping[str, Any]) -> int | None:
    """Choose, among many sites, the one whose inputs can be added: by default the last one used."""
    if not submission.is_by_site:
        return None
    names = submission.outline.names
    return chosen_site(names, query) or next(pk for pk in [*named[::-1], *names] if pk in names)


def _effect_context(
    access: SubmissionAccess, trial_values: list[TrialValue], effect: WhatIfResult
) -> dict[str, Any]:
    """Return the effect, with a link that copies it into a new finding."""
    submission = access.submission
    query = {"text": effect.words}
    if len(trial_values) == 1:
        (only,) = trial_values
        query = {"about": str(only.figure.address), "text": f"{only.words} {effect.words}"}
    return {
        "effect": effect,
        "rows": headlines(
            effect.before.total, effect.after.total, submission.snapshot.has_baseline
        ),
        "finding_url": reverse("verification:new_finding", args=[submission.pk], query=query),
    }
