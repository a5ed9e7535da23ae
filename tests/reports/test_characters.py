"""Characters that Sarabun lacks. U+0378 and U+10FFFD have no meaning, so no font draws them."""

import logging
import subprocess

from django.urls import reverse

from tests import factories
from tests.report_content.uploads import plain
from tests.reports.dossiers import pdf_text
from tests.verification import steps
from tgo_portal.core import files
from tgo_portal.projects.models import Activity
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.reports.pdf import to_pdf

STYLE = '<link rel="stylesheet" href="asset:print.css">'


def test_another_font_is_used_or_else_the_code_is_printed():
    typed = "Ж a\u0378b <b>\uf000</b> <i>น้ำ</i> c\x01d \u2029 <b>\U0001d5a2</b>"
    assert pdf_text(to_pdf(STYLE + typed)).split()[:6] == [
        "Ж",
        "a[U+0378]b",
        "[U+F000]",
        "น้ำ",
        "cd",
        "C",
    ]


def test_chinese_and_emoji_never_become_boxes(caplog):
    """Whichever fonts the machine has, WeasyPrint's last pass reports no .notdef glyph."""
    caplog.set_level(logging.INFO, "weasyprint")
    caplog.set_level(logging.INFO, "weasyprint.progress")
    text = pdf_text(to_pdf(STYLE + "光大 ✅"))
    assert all(one in text or f"[U+{ord(one):04X}]" in text for one in "光大✅")
    _earlier, step, last_pass = caplog.text.rpartition("Step 1")
    assert step
    assert ".notdef" not in last_pass


def test_a_picture_is_printed_at_its_size_and_not_interpolated():
    sha256 = files.store(plain("red", (400, 200)).read())
    content = to_pdf(f'{STYLE}<img src="picture:{sha256}" width="200" height="100">')
    listed = subprocess.run(
        ["pdfimages", "-list", "-"], input=content, capture_output=True, check=True
    )
    head, _rule, row = (line.split() for line in listed.stdout.decode().splitlines())
    image = dict(zip(head, row, strict=True))
    assert (image["interp"], image["x-ppi"]) == ("no", "192")


def test_the_developer_is_told_which_character_and_where(
    signed_in, filled_period, developer, verifier
):
    steps.engage(filled_period.project, verifier)
    describe_period(period=filled_period, user=developer, other="Ж is fine, a\u0378b is not")
    Activity.objects.update(site="Cell \U0010fffd")
    steps.explain_all(filled_period)
    for route in ("reports:period", "verification:period"):
        shown = signed_in.get(reverse(route, args=[filled_period.pk])).text
        warning = shown.partition("has no font")[2].partition("</ul>")[0]
        assert all(
            one in warning for one in ("Other information", "[U+0378]", "Activity: ", "[U+10FFFD]")
        )
        assert "[U+0416]" not in warning


def test_italics_do_not_slant_a_fallback_font():
    content = to_pdf(f"{STYLE}<em>word Ж</em>")
    listed = subprocess.run(["pdffonts", "-"], input=content, capture_output=True, check=True)
    assert b"Sarabun-Slanted" in listed.stdout
    assert b"Oblique" not in listed.stdout


def test_the_pdd_page_tells_of_them_too(signed_in, developer):
    project = factories.make_project(developer, expected=None, owner="Mill \u0378")
    factories.make_activity(project)
    shown = signed_in.get(reverse("forecasts:pdd", args=[project.pk])).text
    assert "[U+0378]" in shown.partition("Project: Project owner")[2]
