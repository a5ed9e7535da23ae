import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


@pytest.fixture
def upload(signed_in, period, activity):
    def upload(content, name="log.csv", to=activity, into=period):
        content = content.encode() if isinstance(content, str) else content
        data = {"file": SimpleUploadedFile(name, content)}
        return signed_in.post(reverse("imports:start", args=[into.pk, to.pk]), data, follow=True)

    return upload
