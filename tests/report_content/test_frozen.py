import io
import re
import zipfile
from dataclasses import replace

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from tests.report_content.uploads import add
from tests.reports import dossiers, farms
from tests.verification import steps
from tgo_portal.core import files
from tgo_portal.core.stores.errors import DamagedFile
from tgo_portal.report_content.actions.pictures import save_pictures
from tgo_portal.report_content.queries import pictures_of
from tgo_portal.report_content.records import DeveloperContent, Person, PictureRecord
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.reports.bundle import write_bundle
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.reports.report import render_html, render_pdf
from tgo_portal.reports.verify import verify
from tgo_portal.reports.workbook import render_workbook
from tgo_portal.verification import integrity


@pytest.fixture
def first(filled_period, developer, verifier):
    steps.engage(filled_period.project, verifier)
    describe_period(period=filled_period, user=developer, description="Two **engines**")
    add(filled_period, "photo", "red", "The flare")
    return steps.in_review(filled_period, verifier)


def test_the_verifier_sees_each_version_as_it_was_sent(client, first, developer, verifier):
    period, old = first.period, first.dossier.pictures[0].record.sha256
    steps.send_back(first, verifier)
    save_pictures(owner=period, user=developer, remove=[pictures_of(period).get().pk])
    new = add(period, "photo", "blue", "The new flare")
    describe_period(period=period, user=developer, description="Three engines")
    client.force_login(verifier)
    shown = client.get(first.get_absolute_url()).text
    assert all(words in shown for words in ("Two <strong>engines</strong>", "The flare", old))
    addresses = [reverse("verification:picture", args=[first.pk, one]) for one in (old, new)]
    assert client.get(addresses[0]).getvalue() == files.read(old)
    assert client.get(addresses[1]).status_code == 404

    second = steps.submit(period)
    compared = client.get(reverse("verification:changes", args=[second.pk])).text
    added = reverse("verification:picture", args=[second.pk, new])
    assert all(one in compared for one in ("Three engines", "The new flare", addresses[0], added))


def test_a_changed_picture_is_caught_in_a_bundle_and_in_the_store(first):
    dossier, name = first.dossier, "pictures/photo-01.jpg"
    documents = {
        DocumentKind.REPORT: dossier.fingerprint.encode(),
        DocumentKind.WORKBOOK: render_workbook(dossier, "en"),
    }
    write_bundle(bundle := io.BytesIO(), dossier, "en", documents)
    assert verify(bundle).differences == []
    with zipfile.ZipFile(bundle) as old, zipfile.ZipFile(forged := io.BytesIO(), "w") as new:
        for member in old.namelist():
            new.writestr(member, old.read(member) + b" " * (member == name))
    assert f"{name} is not the file that the dossier cites." in verify(forged).differences

    pictures_of(first.period).delete()  # so that only the frozen version names it
    assert list(integrity.faults()) == []
    default_storage.delete(files.path(dossier.pictures[0].record.sha256))
    [fault] = integrity.faults()
    assert "photo 1: the stored file" in fault
    with pytest.raises(DamagedFile):
        render_pdf(dossier, "en")


def picture(kind, digit, caption=""):
    size = {"width": 1600, "height": 800}
    return PictureRecord(kind=kind, sha256=digit * 64, extension="jpg", caption=caption, **size)


@pytest.mark.parametrize("sites", [1, 4])
def test_the_report_prints_it_all_as_text(sites):
    typed = "<w:p>{{ x }}"
    content = DeveloperContent(
        description=f"- {typed}",
        monitoring=f"*{typed}*",
        other=typed,
        team=(Person(name=typed),),
        signatories=(Person(role=typed),),
        pictures=(picture("photo", "1", typed), picture("diagram", "2"), picture("logo", "3")),
    )
    dossier = farms.project(*(farms.farm(1000 + site) for site in range(sites)))
    dossier = replace(dossier, front=dossiers.bundled().front, developer_content=content)
    html = render_html(dossier, "en")
    shown = re.findall(r'src="picture:(\d)\d+"\s+width="(\d+)"\s+height="(\d+)"', html)
    assert shown == [("3", "144", "72"), ("2", "640", "320"), ("1", "310", "155")]
    assert "<w:p>" not in html
    assert html.count("&lt;w:p&gt;{{ x }}") == 7  # the caption is also the picture's alt


def test_a_dossier_without_content_is_stored_and_printed_without_any():
    dossier = dossiers.bundled()
    assert b"developer_content" not in dossier.content
    assert "Signature" not in render_html(dossier, "en")
    assert "Approved by" in render_html(
        replace(dossier, developer_content=DeveloperContent()), "en"
    )
