"""Drawing and extending a sample."""

import hashlib
import re
import secrets
from collections.abc import Collection
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.verification.models import SampleDraw, Submission
from tgo_portal.verification.sampling import drawing
from tgo_portal.verification.sampling.method import METHOD, select
from tgo_portal.verification.sampling.population import Population, advised_size, as_csv, without
from tgo_portal.verification.sampling.sample import Sample, draw_history

from .guards import lock_in_review, required
from .signing import file_paper

LARGEST_SIZE = 1000
MOST_DRAWS = 30  # for one version
LONGEST_SEED = 64
# Other scripts have several spellings of one word, which would give different samples.
_SEED = re.compile(rf"[A-Za-z0-9._-]{{1,{LONGEST_SEED}}}")


def new_seed() -> str:
    """Make a seed that the developer could not have foreseen."""
    return secrets.token_hex(4)


def draw_sample(
    *,
    submission: Submission,
    user: User,
    reasoning: str,
    size: int | None = None,
    seed: str = "",
    extends: bool = False,
    flags_left_out: Collection[str] = (),
    population: Population | None = None,
) -> SampleDraw:
    """Draw `size` items by tonnes, or the advised number, and add the flagged inputs.

    With `extends`, they are added to this version's sample, or to what remains of the last one's.
    """
    population = population or Population(submission)  # this is slow, so it precedes the lock
    draw = SampleDraw(submission=submission, extends=extends, method=METHOD)
    draw.seed, draw.reasoning = seed or new_seed(), required(reasoning, "reasoning")
    draw.size = advised_size(len(population.grams)) if size is None else size
    draw.flags_left_out = sorted(flags_left_out)
    _check_request(draw, population)
    with transaction.atomic():
        draw.engagement = lock_in_review(submission, user)
        earlier = list(draw_history(submission, draw.engagement).filter(submission=submission))
        if earlier and _request(earlier[-1]) == _request(draw):  # the form was sent twice
            return earlier[-1]
        if len(earlier) >= MOST_DRAWS:
            raise ValidationError(_("A version can have %(most)s draws.") % {"most": MOST_DRAWS})
        _choose_items(draw, population)
        file_paper(draw, user)
    return draw


def _check_request(draw: SampleDraw, population: Population) -> None:
    if not _SEED.fullmatch(draw.seed):
        message = _("A seed has up to %(most)s Latin letters, digits, dots and dashes.")
        raise ValidationError({"seed": message % {"most": LONGEST_SEED}})
    least = 1 if population.grams and not draw.extends else 0
    if not least <= draw.size <= LARGEST_SIZE:
        message = _("Give a number from %(least)s to %(most)s.")
        raise ValidationError({"size": message % {"least": least, "most": f"{LARGEST_SIZE:,}"}})


def _request(draw: SampleDraw) -> tuple[object, ...]:
    return draw.seed, draw.size, draw.extends, draw.reasoning, draw.flags_left_out


def _choose_items(draw: SampleDraw, population: Population) -> None:
    sample = Sample(draw.submission, draw.engagement)
    standing, kept = sample.items if draw.extends else [], []
    if draw.extends and not sample:
        if not (last := sample.of_last_version):
            raise ValidationError(_("There is no sample to extend."))
        kept = drawing.kept_items(last.items, population)
    taken = {item.address for item in [*standing, *kept]}
    grams = without(population.grams, taken)
    selection = select(grams, draw.size, draw.seed)
    added = drawing.new_items(selection, population, taken, draw.flags_left_out)
    if not (kept or added):
        raise ValidationError(_("That would add nothing to the sample."))
    draw.stored_items = [list(item) for item in [*kept, *added]]
    draw.population_count, draw.population_grams = len(grams), Decimal(sum(grams.values()))
    draw.population_sha256 = hashlib.sha256(as_csv(grams)).hexdigest()
