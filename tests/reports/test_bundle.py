import hashlib
import io
import json
import zipfile
from functools import cache

import openpyxl
import pytest
from django.core.management import CommandError, call_command

from tests.reports import dossiers
from tests.reports.dossiers import BILL, EVIDENCE, VALID, case_of, dossier_of
from tgo_portal.core import files
from tgo_portal.core.stores.errors import DamagedFile
from tgo_portal.reports import archive
from tgo_portal.reports.bundle import write_bundle
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.reports.workbook import LAYOUT, comparison, render_workbook

READING, CHANGED = b'"435410.31"', b'"935410.31"'
BILL_NAME = "evidence/E001-ใบแจ้งค่าไฟ.pdf"


@pytest.fixture(autouse=True)
def _stored_evidence(_isolated):
    for content in EVIDENCE.values():
        files.store(content)


def bundle_of(dossier):
    content = io.BytesIO()
    report = f"%PDF- /ID ({dossier.fingerprint})".encode()
    documents = {DocumentKind.REPORT: report, DocumentKind.WORKBOOK: render_workbook(dossier, "th")}
    write_bundle(content, dossier, "th", documents)
    return content.getvalue()


@cache
def genuine():
    return bundle_of(dossiers.bundled())


@pytest.fixture
def members():
    return unzipped(genuine())


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as bundle:
        return {name: bundle.read(name) for name in bundle.namelist()}


def zipped(members, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as bundle:
        for name, data in members.items():
            bundle.writestr(name, data)
    return content.getvalue()


def mended(members):
    hashes = {n: hashlib.sha256(c).hexdigest() for n, c in members.items() if n != "manifest.json"}
    manifest = {"format": 1, "fingerprint": hashes["dossier.json"], "files": hashes}
    return zipped(members | {"manifest.json": json.dumps(manifest)})


@pytest.fixture
def verify(tmp_path):
    def run(content, *arguments):
        (tmp_path / "bundle.zip").write_bytes(content)
        return call_command("verify", tmp_path / "bundle.zip", *arguments, stdout=io.StringIO())

    return run


@pytest.fixture
def refusal(verify):
    def run(content, *arguments):
        with pytest.raises(CommandError) as caught:
            verify(content, *arguments)
        return str(caught.value)

    return run


def test_it_holds_everything_under_safe_names(members):
    assert set(members) == {
        *("README.txt", "manifest.json", "dossier.json", "report.pdf", "workbook.xlsx"),
        *("cases/01.json", "cases/02.json", "results/01.json", "results/02.json"),
        *(BILL_NAME, "evidence/E002-.._cert.pdf"),
    }
    assert members[BILL_NAME] == BILL


def test_a_genuine_bundle_prints_the_dossiers_fingerprint(verify, members):
    fingerprint = hashlib.sha256(members["dossier.json"]).hexdigest()
    assert fingerprint == dossiers.bundled().fingerprint
    assert fingerprint in verify(genuine())
    assert fingerprint in verify(
        genuine(), "--fingerprint", fingerprint.upper(), "--language", "th"
    )


@pytest.mark.parametrize("name", VALID)
def test_every_case_verifies(verify, name):
    assert "each case recalculates" in verify(bundle_of(dossier_of(case_of(name))))


def test_a_provisional_bundle_says_so(verify):
    assert "provisional" in verify(bundle_of(dossiers.provisional()))


def test_a_changed_file_is_named(refusal, members):
    assert "report.pdf does not have the hash" in refusal(zipped(members | {"report.pdf": b"x"}))


def test_a_changed_reading_is_named_though_the_manifest_is_mended(refusal, members):
    members["cases/01.json"] = members["cases/01.json"].replace(READING, CHANGED)
    said = refusal(mended(members))
    assert "cases/01.json: EG_PJ 2024-01 is 935410.31, but the dossier has 435410.31" in said
    assert "ER 2024 is reported as" in said


def test_it_is_named_when_changed_in_the_dossier_too(refusal, members):
    for name in ("cases/01.json", "dossier.json"):
        members[name] = members[name].replace(READING, CHANGED)
    said = refusal(mended(members))
    assert "EG_PJ 2024 is reported as 6074431.17, but recalculates to 6574431.17" in said
    assert "workbook.xlsx was not drawn from this dossier.json" in said


def test_a_changed_front_table_no_longer_fits_the_documents(refusal, members):
    members["dossier.json"] = members["dossier.json"].replace(b"EXAMPLE-001", b"EXAMPLE-002")
    said = refusal(mended(members))
    for name in ("report.pdf", "workbook.xlsx", "README.txt"):
        assert f"{name} was not drawn from this dossier.json" in said


def test_a_reading_changed_in_the_workbook_is_named(refusal, members):
    book, content = openpyxl.load_workbook(io.BytesIO(members["workbook.xlsx"])), io.BytesIO()
    [cell] = (c for row in book.worksheets[1].iter_rows() for c in row if c.value == 435410.31)
    cell.value += 1
    book.save(content)
    said = refusal(mended(members | {"workbook.xlsx": content.getvalue()}))
    assert said.splitlines()[1] == (
        f"  workbook.xlsx: EG_PJ 2024-01 (ค่าตรวจวัด!{cell.coordinate}) is 435411.31, "
        "but the dossier has 435410.31."
    )


@pytest.mark.parametrize(
    ("part", "old", "new", "named"),
    [
        ("worksheets/sheet1", b"<f>MAX(F", b"<f>2*MAX(F", "is =2*MAX(F"),
        ("worksheets/sheet1", b"<v>30729.0</v>", b"<v>40729</v>", "is 40729, but"),
        ("worksheets/sheet4", b"*3600*", b"*3900*", "BE_CH4_EG 2024 (การคำนวณ!E"),
        ("workbook", b"!$E$", b"!$B$", "ER_total is"),
    ],
)
def test_a_changed_formula_or_stored_figure_is_named(refusal, members, part, old, new, named):
    parts = unzipped(members["workbook.xlsx"])
    parts[f"xl/{part}.xml"] = parts[f"xl/{part}.xml"].replace(old, new)
    [_heading, said] = refusal(mended(members | {"workbook.xlsx": zipped(parts)})).splitlines()
    assert named in said


def test_a_workbook_is_compared_only_by_the_release_that_knows_its_layout(
    verify, refusal, members, monkeypatch
):
    parts = unzipped(members["workbook.xlsx"])
    parts["xl/worksheets/sheet4.xml"] = b"laid out otherwise"
    monkeypatch.setattr(comparison, "LAYOUT", LAYOUT + 1)
    assert "hashes match" in verify(mended(members | {"workbook.xlsx": zipped(parts)}))
    monkeypatch.setattr(comparison, "LAYOUT", LAYOUT - 1)
    assert "workbook.xlsx was not drawn" in refusal(genuine())


def test_a_notice_taken_out_of_a_result_is_named(refusal, members):
    result = json.loads(members["results/02.json"]) | {"notices": []}
    said = refusal(mended(members | {"results/02.json": json.dumps(result).encode()}))
    assert "results/02.json: notice 1 is —, but the dossier has" in said


def test_a_reading_that_is_taken_out_is_named(refusal, members):
    case = json.loads(members["cases/01.json"])
    case["values"].remove(dossiers.find(case, "EC_PJ", "2024-05"))
    assert "EC_PJ 2024-05: The reading is missing" in refusal(
        mended(members | {"cases/01.json": json.dumps(case).encode()})
    )


def test_raised_credits_are_named(refusal, members):
    members["dossier.json"] = members["dossier.json"].replace(
        b'"credits":"30729"', b'"credits":"40729"'
    )
    members["results/02.json"] = members["results/02.json"].replace(b"2888\n", b"3888\n")
    said = refusal(mended(members))
    assert "credits total is reported as 40729, but recalculates to 30729" in said
    assert "results/02.json: credits total is 3888, but the dossier has 2888" in said


def test_evidence_that_is_swapped_added_or_dropped_is_named(refusal, members):
    del members["evidence/E002-.._cert.pdf"]
    said = refusal(mended(members | {BILL_NAME: b"another bill", "evidence/new.pdf": b""}))
    assert f"{BILL_NAME} is not the file that the dossier cites" in said
    assert "evidence/E002-.._cert.pdf is missing" in said
    assert "evidence/new.pdf is no part of this dossier" in said


def test_a_bundle_remade_whole_has_another_fingerprint(refusal):
    other = bundle_of(dossier_of(case_of(dossiers.LANDFILL)))
    assert "not the one given" in refusal(other, "--fingerprint", dossiers.bundled().fingerprint)


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"{}", b"\xff", b"[" * 100_000, b'{"format":1}'], ids=len
)
@pytest.mark.parametrize(
    "name",
    [
        "manifest.json",
        "dossier.json",
        "cases/01.json",
        "results/01.json",
        "workbook.xlsx",
        "report.pdf",
        "README.txt",
    ],
)
def test_a_malformed_file_is_named(refusal, members, name, content):
    members[name] = content
    assert name in refusal(zipped(members) if name == "manifest.json" else mended(members))


def test_what_is_not_a_bundle_is_refused(refusal, members):
    assert "not a .zip" in refusal(b"plain words")
    assert "not a .zip" in refusal(genuine()[:-40])
    assert "it has no manifest.json" in refusal(zipped({"a.txt": b""}))
    assert "later release" in refusal(zipped(members | {"manifest.json": b'{"format": 2}'}))
    assert "Deflate" in refusal(zipped(members, zipfile.ZIP_BZIP2))


def test_damage_anywhere_is_reported_and_never_crashes(verify):
    whole, refused = bundle_of(dossier_of(dossiers.entered("10"))), 0
    for offset in (*range(0, len(whole) - 500, 400), *range(len(whole) - 500, len(whole), 3)):
        try:
            verify(whole[:offset] + bytes([whole[offset] ^ 0xFF]) + whole[offset + 1 :])
        except CommandError:
            refused += 1
    assert refused > 100  # the rest fell on dates and other fields that say nothing


def test_a_name_that_is_there_twice_is_refused(refusal, members):
    twice = zipped(members | {"cases/0X.json": b"{}"}).replace(b"cases/0X", b"cases/01")
    assert "cases/01.json is in it twice" in refusal(twice)


def test_an_oversized_archive_is_refused_unread(refusal, members, monkeypatch):
    monkeypatch.setattr(archive, "LARGEST_FILE", 2**20)
    assert "unpacks to more" in refusal(zipped(members | {"padding": bytes(2**21)}))


def test_no_bundle_is_made_of_damaged_evidence(settings):
    stored = settings.MEDIA_ROOT / files.path(files.store(BILL))
    stored.write_bytes(b"rotten")
    with pytest.raises(DamagedFile, match="ใบแจ้งค่าไฟ"):
        bundle_of(dossiers.bundled())
    stored.unlink()
    with pytest.raises(DamagedFile, match="ใบแจ้งค่าไฟ"):
        bundle_of(dossiers.bundled())
