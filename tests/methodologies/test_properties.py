"""What must hold of any case, tried on seeded random ones."""

import copy
from datetime import date, timedelta
from decimal import Decimal

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from methodologies import Refused, calculate, catalogue
from methodologies.engine import given_values, storage
from methodologies.engine.period import Period
from tests.methodologies.building import (
    BIOMASS,
    DONATION,
    FEED,
    GWP,
    calculable_cases,
    case,
    close,
    figure,
    on_file,
    reading,
    value,
)

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=30)
CASES = {path: on_file(path) for path in calculable_cases()}
# Drawn by name, so that a failure does not print a whole case.
cases = st.sampled_from(list(CASES))
randoms = st.randoms(use_true_random=True)

OTHER_UNITS = {
    "kWh": [("MWh", "0.001"), ("MJ", "3.6"), ("หน่วย", "1")],
    "MWh": [("kWh", "1000"), ("GJ", "3.6")],
    "MJ": [("GJ", "0.001")],
    "t": [("kg", "1000"), ("ตัน", "1")],
    "tCH4": [("กก.", "1000")],
    "kg": [("ton", "0.001"), ("g", "1000")],
    "m3": [("ลิตร", "1000"), ("m³", "1")],
    "km": [("m", "1000")],
    "rai": [("ha", "0.16"), ("m2", "1600")],
    "mg/L": [("kg/m3", "0.001")],
    "tCOD/m3": [("mg/L", "1000000")],
    "fraction": [("%", "100")],
    "tCO2/MWh": [("gCO2/kWh", "1000")],
    "kgCO2/TJ": [("kgCO2/MJ", "0.000001")],
    "tCO2e": [("kgCO2e", "1000")],
}


@seeded
@given(cases, randoms)
def test_the_order_of_rows_changes_nothing(path, random):
    data = CASES[path]
    shuffled = data | {"values": random.sample(data["values"], len(data["values"]))}
    assert storage.dump(calculate(shuffled)) == storage.dump(calculate(data))


@seeded
@given(cases, randoms)
def test_a_change_of_unit_changes_nothing(path, random):
    data = copy.deepcopy(CASES[path])
    parameters = catalogue.find(data["methodology"]).parameters
    for row in data["values"]:
        others = OTHER_UNITS.get(parameters[row["parameter"]].unit)
        if others and "unit" not in row:
            row["unit"], ratio = random.choice(others)
            row["value"] = str(Decimal(row["value"]) * Decimal(ratio))
    assume(data != CASES[path])
    assert calculate(data).to_json() == calculate(CASES[path]).to_json()


def is_energy(row):
    return row["parameter"].rpartition(".")[2].startswith(("EC", "FC")) and "month" in row


@seeded
@given(cases, randoms, st.integers(1, 10**7))
def test_more_fuel_or_electricity_never_raises_the_reduction(path, random, more):
    """No threshold breaks this: each only adds emissions, or takes a share of what is left."""
    data = copy.deepcopy(CASES[path])
    energy = [row for row in data["values"] if is_energy(row)]
    assume(energy)
    row = random.choice(energy)
    row["value"] = str(Decimal(row["value"]) + more)
    before, after = calculate(CASES[path]), calculate(data)
    assert all(after.years[y]["ER"] <= before.years[y]["ER"] for y in before.years)


def test_more_fuel_may_cost_far_more_than_its_own_emissions():
    """The reduction never rises, but it does jump where the wastewater starts to count."""
    fixed = {"distance": 1, "COD_inf": 1500, "COD_eff": 500, "pond_depth": 3, "EF_EC_PJ": 1}
    values = (GWP, reading("W", 1), reading("Q_ww", 270_000), *map(value, fixed, fixed.values()))
    options = {"landfill": "semi_aerobic", "landfill_model": "lifetime"}
    low, high = (case(FEED, *values, reading("EC_PJ", n), options=options) for n in (0, 1000))
    assert figure(low, "ER") - figure(high, "ER") == Decimal("1694.44")


_DECAY = {"landfill": "unmanaged_deep", "landfill_model": "decay"}
_SURVEYS = [value("R_FWC", 3 * (year - 2019), year=year) for year in range(2020, 2030)]
_DONATING = [value(name, 1) for name in ("DD_BL", "EF_tkm_BL", "DD_LE", "NCV", "EF_CO2")]
# Methodology, its options, its other values, the series of waste and the series of history.
DECAYING = [
    (FEED, _DECAY, [value("distance", 1)], ["W"], "W_before"),
    (DONATION, _DECAY | {"transport": "fuel"}, _SURVEYS + _DONATING, ["FSC", "FC_PJ"], "W_before"),
    (BIOMASS, {"scale": "small", "BP.landfill": "semi_aerobic"}, [], ["BP.W"], "BP.W_before"),
]


@seeded
@given(st.integers(0, 2), st.integers(0, 400), st.integers(0, 800), st.integers(1, 800), randoms)
def test_two_consecutive_decay_periods_add_up_to_the_one_that_spans_them(
    which, delay, first_days, second_days, random
):
    code, options, fixed, series, history = DECAYING[which]
    item = "wood" if code == BIOMASS else None
    start = date(2021, 1, 1) + timedelta(delay)
    cut = start + timedelta(first_days)
    periods = Period(start, cut), Period(cut + timedelta(1), cut + timedelta(second_days))
    first, second = ({month: random.randrange(500) for month in p.months} for p in periods)
    both = {month: first.get(month, 0) + second.get(month, 0) for month in first | second}
    carried = {y: sum(first[m] for m in periods[0].months_of(y)) for y in periods[0].years}

    def reduction(period, tonnes, before):
        rows = [reading(name, t, item, month) for month, t in tonnes.items() for name in series]
        rows += [value(history, t, item, year=y) for y, t in ({2020: 700} | before).items()]
        ends = (period.start.isoformat(), period.end.isoformat())
        return calculate(case(code, GWP, *fixed, *rows, options=options, period=ends)).total["ER"]

    apart = reduction(periods[0], first, {}) + reduction(periods[1], second, carried)
    assert apart == close(reduction(Period(start, periods[1].end), both, {}))


WORDS = ["", "0", "-1", "1e14", "1e-29", "2024", "2024-01", "2024-02-30", "kg", "%", "MJ/L", "{x}"]
anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.sampled_from(WORDS),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(), inner, max_size=2),
    max_leaves=3,
)
KEYS = {
    "case": ["format", "name", "methodology", "version", "period", "options", "sources", "values"],
    "period": ["start", "end"],
    "row": sorted(given_values.KEYS),
}


@settings(seeded, max_examples=120)
@given(cases, st.sampled_from(["case", "period", "options", "row", "row"]), anything, randoms)
def test_any_json_gives_a_result_or_a_refusal(path, where, junk, random):
    data = {"options": {}} | copy.deepcopy(CASES[path])
    target = {"case": data, "row": random.choice(data["values"])}.get(where) or data[where]
    target[random.choice(KEYS.get(where) or [*target, "other"])] = junk
    try:
        said = str(calculate(data).to_json("th"))
    except Refused as refusal:
        said = "".join(refusal.lines("th"))
    assert said.encode()  # printable, too: no lone surrogate


@seeded
@given(anything)
def test_json_that_is_no_case_is_refused(junk):
    try:
        calculate(junk)
    except Refused as refusal:
        junk = refusal
    assert isinstance(junk, Refused)
