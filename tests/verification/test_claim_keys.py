"""Which spellings, places and readings count as the same."""

from decimal import Decimal

import pytest

from methodologies.engine.cells import Slot
from tgo_portal.verification.double_claims.identifiers import (
    registration_spellings,
    serial_spellings,
)
from tgo_portal.verification.double_claims.places import Place, places_in
from tgo_portal.verification.double_claims.runs import distinctive_runs


@pytest.mark.parametrize("written", ["t-ver ๐๔๑๗", "TVER417", "No. 417", " 417 ", "เลขที่ ４１７"])
def test_a_registration_is_one_however_it_is_spelt(written):
    assert registration_spellings(written) & registration_spellings("T-VER-0417")


@pytest.mark.parametrize(("one", "other"), [("417", "4170"), ("S-417", "P-417"), ("1-012", "1-13")])
def test_other_registrations_differ(one, other):
    assert not registration_spellings(one) & registration_spellings(other)


@pytest.mark.parametrize("written", ["", "-", "N/A", "รอขึ้นทะเบียน", "T-VER-000", "TBD"])
def test_a_placeholder_is_no_registration(written):
    assert registration_spellings(written) == set()


@pytest.mark.parametrize("written", ["pea 0047-1193", "S/N: PEA๐๐๔๗๑๑๙๓", "PEA-471193"])
def test_a_serial_is_one_however_it_is_spelt(written):
    assert serial_spellings(written) & serial_spellings("PEA00471193")


def test_a_makers_first_serial_is_no_placeholder():
    assert serial_spellings("GEN-0001") & serial_spellings("gen 0001")


@pytest.mark.parametrize(
    "written",
    ["", "-", "n/a", "ไม่มี", "0000", "XXXX", "M-001", "S/N 0001", "มิเตอร์ 1", "123456", "9999", "12"],
)
def test_a_placeholder_is_no_serial(written):
    assert serial_spellings(written) == set()


# By hand: zone 47's central meridian, 99° E, has the easting 500,000. The meridian's arc to 15° N
# is 1,658,990 m, which UTM scales by 0.9996.
@pytest.mark.parametrize(
    "written",
    [
        "15.0000, 99.0000",
        "15.001,99.002",
        "99.0010 E 15.0020 N",
        "ละติจูด ๑๕.๐๐๑ ลองจิจูด ๙๙.๐๐๑",
        "15°00'05.2\"N 98°59'55.0\"E",
        "14°59.9′ 99°0.1′",
        "15°0' 99°0'",
        "N 15 0 3 E 99 0 4",
        "15 องศา 0 ลิปดา 2 ฟิลิปดา, 99 องศา 0 ลิปดา 1 ฟิลิปดา",
        "47P 500000 1658326",
        "UTM zone 47 X: 500,100 Y: 1,658,400",
        "1658326N,500000E",
        "Farm 1: 13.51, 100.27; farm 2: 15.00, 99.00",
    ],
)
def test_a_place_is_found_however_it_is_written(written):
    assert any(place.is_near(Place(15, 99)) for place in places_in(written))


@pytest.mark.parametrize(
    "written",
    [
        "",
        "-",
        "0.00, 0.00",
        "15, 99",
        "15.006, 99.000",
        "48P 500000 1658326",
        "15.00, 100.00; 14.00, 99.00",
    ],
)
def test_other_places_are_not_near(written):
    assert not any(place.is_near(Place(15, 99)) for place in places_in(written))


def test_near_places_share_a_square_wherever_the_grid_falls():
    for step in range(200):
        one = Place(20.4 + step * 0.00007, 100.1 + step * 0.00011)
        for other in (
            one._replace(latitude=one[0] + 0.0044),
            one._replace(longitude=one[1] + 0.0047),
        ):
            assert one.is_near(other)
            assert one.squares & other.squares


def runs(*figures):
    readings = {Slot(f"2024-{n:02}"): Decimal(figure) for n, figure in enumerate(figures, 1)}
    return [[month.month for month in run] for run in distinctive_runs(readings)]


def test_a_run_is_as_long_as_its_figures_need():
    assert runs(41_237, 39_804, 40_511, 42_096) == [[1, 2, 3], [2, 3, 4]]
    assert runs(412, 398, 405, 421) == [[1, 2, 3, 4]]


@pytest.mark.parametrize(
    "figures", [[0] * 12, [41_237] * 12, [31, 29, 31, 30] * 3, [500, 600, 550, 0, 650, 700] * 2]
)
def test_plain_figures_make_no_run(figures):
    assert runs(*figures) == []
