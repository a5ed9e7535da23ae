from django.utils.translation import gettext

from tgo_portal.notifications.actions import notify
from tgo_portal.notifications.send import email


def test_each_reads_only_their_own_in_their_language(signed_in, developer, outsider):
    notify([developer], lambda: gettext("Password"), url="/")
    notify([outsider], lambda: "Not for the developer", url="/")
    first = signed_in.get("/notifications/").text
    assert ">Password</a>" in first
    assert "Not for the developer" not in first
    assert ">New<" in first
    assert ">New<" not in signed_in.get("/notifications/").text
    assert not outsider.notifications.get().is_read

    signed_in.cookies["django_language"] = "th"
    assert ">รหัสผ่าน</a>" in signed_in.get("/notifications/").text


def test_a_long_thai_message_still_has_a_subject(developer, mailoutbox):
    """Thai has no spaces between words, at which to cut it."""
    words = "โครงการ" * 40 + "\nBcc: someone@example.org"
    notify([developer], lambda: words, url="/")
    email.call(developer.notifications.get().pk)
    [sent] = mailoutbox
    assert sent.subject.startswith("[TGO Portal] โครงการโครงการ")
    assert sent.subject.endswith("…")
    assert sent.recipients() == [developer.email]
    assert words in sent.body
