"""The selection itself: its chances, and that anyone can repeat it."""

import io
import math
import random
import re
from collections import Counter
from pathlib import Path

import pytest

from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.sampling.method import select
from tgo_portal.verification.sampling.population import advised_size, as_csv

DOCS = Path(__file__).parents[2] / "docs" / "sampling.md"


def weighed(grams):
    return {StepAddress.read(item): weight for item, weight in grams.items()}


def chosen(grams, size, seed):
    certain, by_chance = select(grams, size, seed)
    return [str(address) for address in certain + by_chance]


def repeat_as_documented(listed, size, seed):
    """Run the program that the docs give to an accreditor."""
    names = {}
    exec(re.search(r"```python\n(.*?)```", DOCS.read_text(), re.DOTALL)[1], names)
    return names["repeat"](io.StringIO(listed.decode()), size, seed)


def test_the_chances_follow_the_tonnes():
    # Of 3 places, 1:a is certain, since 3 × 900 exceeds 1,900. The other 1,000 g share 2 places.
    grams = {"1:a": 900, "1:b": 400, "1:c": 50, "2:a": 300, "2:b": 10, "3:a": 140, "3:b": 100}
    chances = {"1:a": 1, "1:b": 0.8, "1:c": 0.1, "2:a": 0.6, "2:b": 0.02, "3:a": 0.28, "3:b": 0.2}
    seeds = 10_000
    samples = [chosen(weighed(grams), 3, str(seed)) for seed in range(seeds)]
    assert {len(set(sample)) for sample in samples} == {3}
    counts = Counter(item for sample in samples for item in sample)
    for item, chance in chances.items():
        four_deviations = 4 * math.sqrt(chance * (1 - chance) / seeds)
        assert abs(counts[item] / seeds - chance) <= four_deviations, item


def test_like_sites_get_like_shares_but_not_the_same_month():
    grams = {StepAddress(site, f"m{month}"): 7 for site in range(20) for month in range(12)}
    drawn = select(grams, 40, "bundle").by_chance
    assert set(Counter(one.activity_id for one in drawn).values()) == {2}
    assert len({one.key for one in drawn}) > 6


def test_a_draw_that_was_worked_out_with_sha256sum():
    # The hashes put them in this order, and start at 57. Three times as long, they end at 57, 90,
    # 165, 255 and 300, and the points are 57, 157 and 257.
    grams = {"2:a": 19, "2:b": 11, "1:b": 25, "1:c": 30, "1:a": 15}
    assert chosen(weighed(grams), 3, "2025") == ["2:b", "1:b", "1:a"]


def test_the_documented_program_repeats_any_draw():
    chance = random.Random(18)
    for seed in map(str, range(200)):
        keys = (f'W[ขี้เลื่อย, "แห้ง"]#{n}' for n in range(chance.randint(1, 25)))
        grams = {StepAddress(chance.randint(1, 12), key): 3 ** chance.randint(0, 5) for key in keys}
        size = chance.randint(0, 28)
        sample = chosen(grams, size, seed)
        assert len(sample) == min(size, len(grams))
        assert set(sample) == repeat_as_documented(as_csv(grams), size, seed)
        assert sample == chosen(dict(reversed(grams.items())), size, seed)


@pytest.mark.parametrize(
    ("items", "size"), [(0, 0), (4, 4), (36, 10), (400, 20), (401, 21), (35_000, 60)]
)
def test_the_advised_size(items, size):
    assert advised_size(items) == size
