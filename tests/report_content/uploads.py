"""Small pictures to upload."""

import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from tests import factories
from tgo_portal.report_content.actions.pictures import save_pictures, store_picture


def saved(image, kind="PNG", name="picture", **options):
    image.save(content := io.BytesIO(), kind, **options)
    return SimpleUploadedFile(name, content.getvalue())


def plain(colour, size=(40, 30)):
    return saved(Image.new("RGB", size, colour), name=f"{colour}.png")


def add(period, kind, colour, caption=""):
    picture = store_picture(upload=plain(colour), kind=kind, caption=caption)
    save_pictures(owner=period, add=[picture], user=factories.developer_of(period.project))
    return picture.sha256
