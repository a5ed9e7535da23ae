"""Matching the names in a file to a project's sites."""

import pytest

from tgo_portal.imports.bulk.matching import SiteMatcher, SiteName, name_key

NAMES = ["ฟาร์ม 1", "ฟาร์ม 10", "ฟาร์ม 11", "ฟาร์มสุกรหนองบัว", "Green Hill Farm", "ฟาร์ม 2-1", "ฟาร์มป่าไผ่"]
SITES = [SiteName(pk, name, "อำเภอสมมติ") for pk, name in enumerate(NAMES, 1)]


def matched(*names, remembered=None):
    found = SiteMatcher(SITES, remembered or {}).match_all(names)
    return [(site and NAMES[site - 1], is_sure) for site, is_sure in found]


@pytest.mark.parametrize(
    ("written", "site"),
    [
        ("ฟาร์ม๑", "ฟาร์ม 1"),
        (" FARM 01 ", "ฟาร์ม 1"),
        ("ฟาร์มที่ ๑๐", "ฟาร์ม 10"),
        ("Farm No. 11", "ฟาร์ม 11"),
        ("หนองบัว", "ฟาร์มสุกรหนองบัว"),
        ("greenhill", "Green Hill Farm"),
        ("farm 2/1", "ฟาร์ม 2-1"),
    ],
)
def test_case_spacing_digits_and_prefixes_do_not_matter(written, site):
    assert matched(written) == [(site, True)]


@pytest.mark.parametrize(
    ("written", "site"),
    [
        ("1", "ฟาร์ม 1"),
        ("Sheet1", "ฟาร์ม 1"),
        ("ฟาร์ม 10 ปี 2568", "ฟาร์ม 10"),
        ("หนองบัวเหนือ", "ฟาร์มสุกรหนองบัว"),
        ("7.หนองบัว", "ฟาร์มสุกรหนองบัว"),
        ("ป่าไผ่ 68", "ฟาร์มป่าไผ่"),
        ("03 Green", "Green Hill Farm"),
        ("Gren Hill", "Green Hill Farm"),
        ("ป้าไผ่", "ฟาร์มป่าไผ่"),
        ("อำเภอสมมติ", "ฟาร์ม 1"),
    ],
)
def test_a_near_name_is_only_suggested(written, site):
    assert matched(written) == [(site, False)]


@pytest.mark.parametrize("written", ["ฟาร์ม 100", "ฟาร์ม 21", "ฟาร์ม 2", "ฟาร์ม", "สรุป", ""])
def test_another_number_is_another_farm(written):
    assert matched(written) == [(None, False)]


@pytest.mark.parametrize("names", [["Hill 1"], ["Hill", "Hill 1"], ["Hill east", "Hill west"]])
def test_a_number_counts_where_it_could_tell_sites_apart(names):
    sites = [SiteName(pk, name, "") for pk, name in enumerate(names, 1)]
    assert SiteMatcher(sites, {}).match("Hill 2").site is None


def test_a_site_that_two_sheets_claim_is_sure_for_neither():
    assert matched("Farm 1", "ฟาร์ม 1") == [("ฟาร์ม 1", False)] * 2


def test_what_the_user_said_holds_next_time():
    remembered = {name_key("NB"): 4, name_key("Sheet1"): None, name_key("ฟาร์ม 10"): None}
    assert matched("nb", "Sheet 1", "ฟาร์ม 10", remembered=remembered) == [
        ("ฟาร์มสุกรหนองบัว", True),
        (None, False),
        ("ฟาร์ม 10", False),
    ]
