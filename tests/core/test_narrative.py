import html
import re

import pytest
from django import forms
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from tgo_portal.core.forms import NarrativeField
from tgo_portal.core.narrative import from_plain, to_html


def rendered(text):
    return to_html(text).replace("\n", "")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("one\ntwo\n\nthree", "<p>one<br>two</p><p>three</p>"),
        ("ระบบ**หยุด**สอง*วัน*แล้ว", "<p>ระบบ<strong>หยุด</strong>สอง<em>วัน</em>แล้ว</p>"),
        ("บ่อ**“ก” (เดิม)**ถูกปิด", "<p>บ่อ<strong>“ก” (เดิม)</strong>ถูกปิด</p>"),
        ("หยุด**12**วัน", "<p>หยุด<strong>12</strong>วัน</p>"),
        ("***both***", "<p><em><strong>both</strong></em></p>"),
        ("Stops:\n- a\n- b\nThen", "<p>Stops:</p><ul><li>a</li><li>b</li></ul><p>Then</p>"),
        ("•\ta\n•\tb", "<ul><li>a</li><li>b</li></ul>"),
        ("1. a\n   - b\n2. c", "<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>"),
        ("- - 5 °C", "<ul><li>- 5 °C</li></ul>"),
        (r"\*a\*", "<p>*a*</p>"),
    ],
)
def test_paragraphs_lists_and_emphasis(text, expected):
    assert rendered(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "2 * 3 * 4",
        "2*3*4 and (a+b)*c*(d) and 2**3**4",
        "EG_PJ and _EF_ and __x__",
        "{{ x }} {% y %} <w:p> <b>b</b> &amp;",
        "[a](http://example.org) ![b](c.png) <http://example.org> `d`",
        "# 1 > 0",
        "-",
        "2568. A year",
        r"\\server\share\_x",
        "ID ****1234****",
    ],
)
def test_all_else_stays_text(text):
    assert rendered(text) == f"<p>{html.escape(text)}</p>"


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("*\\-+•.) \n1aก", max_size=14))
def test_plain_text_reads_as_it_did(text):
    shown = re.sub("</?p>|<br>", "", to_html(from_plain(text)))
    assert shown.split() == text.split()


def test_no_depth_of_list_loses_words():
    text = "\n".join(f"{'  ' * depth}- item{depth}" for depth in range(60))
    assert re.findall(r"item(\d+)", to_html(text)) == [str(depth) for depth in range(60)]


def test_the_field_is_previewed_as_it_will_print(signed_in):
    class Form(forms.Form):
        story = NarrativeField()

    url = reverse("core:narrative_preview")
    assert f'hx-post="{url}"' in str(Form()["story"])
    shown = signed_in.post(url, {"field": "story", "story": "**<i>**"})
    assert shown.text == "<p><strong>&lt;i&gt;</strong></p>\n"
