import io
import struct
import zlib

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image, ImageCms

from tests.report_content.uploads import plain, saved
from tgo_portal.report_content.images import make_printable


def printed(upload, kind="photo"):
    return Image.open(io.BytesIO(make_printable(upload, kind).content))


@pytest.mark.parametrize(
    ("orientation", "size", "corner"),
    [
        (1, (60, 40), (5, 5)),
        (3, (60, 40), (55, 35)),
        (6, (40, 60), (35, 5)),
        (8, (40, 60), (5, 55)),
    ],
)
def test_a_phones_photo_is_turned_upright_and_loses_its_metadata(orientation, size, corner):
    photo, exif = Image.new("RGB", (60, 40), "white"), Image.Exif()
    photo.paste("black", (0, 0, 16, 16))
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = orientation, "private"
    exif.get_ifd(ExifTags.IFD.GPSInfo)[ExifTags.GPS.GPSLatitudeRef] = "N"
    made = make_printable(saved(photo, "JPEG", exif=exif, comment="private"), "photo")
    image = Image.open(io.BytesIO(made.content))
    assert (image.size, (made.width, made.height)) == (size, size)
    assert max(image.getpixel(corner)) < 20
    assert not image.getexif()
    assert b"private" not in made.content


def test_a_tiff_is_turned_only_once():
    upload = saved(Image.new("RGB", (60, 40)), "TIFF", tiffinfo={ExifTags.Base.Orientation: 6})
    assert printed(upload).size == (40, 60)


SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


@pytest.mark.parametrize(
    ("mode", "colour", "kind", "options", "expected"),
    [
        ("CMYK", (0, 255, 255, 0), "JPEG", {}, (255, 0, 0)),
        ("I;16", 0x8000, "PNG", {}, (128, 128, 128)),
        ("I;16B", 0x4000, "TIFF", {}, (64, 64, 64)),
        ("F", 0.5, "TIFF", {}, (128, 128, 128)),
        ("1", 1, "BMP", {}, (255, 255, 255)),
        ("RGBA", (0, 0, 0, 0), "PNG", {}, (255, 255, 255)),
        ("RGBA", (255, 0, 0, 128), "PNG", {"icc_profile": SRGB}, (255, 127, 127)),
        ("LA", (0, 0), "PNG", {}, (255, 255, 255)),
        ("P", 0, "GIF", {"transparency": 0}, (255, 255, 255)),
        ("RGB", (0, 0, 255), "WEBP", {"icc_profile": b"not a profile"}, (0, 0, 255)),
    ],
)
def test_every_mode_becomes_rgb_on_white(mode, colour, kind, options, expected):
    image = printed(saved(Image.new(mode, (16, 16), colour), kind, **options), "diagram")
    assert image.mode == "RGB"
    assert image.getpixel((8, 8)) == pytest.approx(expected, abs=3)


@pytest.mark.parametrize(
    ("kind", "form", "size"),
    [("photo", "JPEG", (1600, 16)), ("diagram", "PNG", (2400, 24)), ("logo", "PNG", (800, 8))],
)
def test_a_large_picture_is_scaled_and_a_drawing_stays_sharp(kind, form, size):
    image = printed(plain("red", (3000, 30)), kind)
    assert (image.format, image.size) == (form, size)


def claiming(width, height):
    """A small PNG whose header claims this size."""
    content = plain("red").read()
    header = b"IHDR" + struct.pack(">II", width, height) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: bytes(25 * 2**20 + 1), "is larger than 25 MB"),
        (lambda: claiming(9000, 8000), "has more than 65 million pixels"),
        (lambda: claiming(10_000, 10_000), "has more than 65 million pixels"),
        (lambda: claiming(60_000, 60_000), "has more than 65 million pixels"),
        (lambda: plain("red", (400, 400)).read()[:200], "is damaged"),
        (lambda: b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "is a HEIC"),
        (lambda: b'<?xml version="1.0"?><svg></svg>', "is an SVG"),
        (lambda: b"", "is not a JPEG"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(content, cause):
    with pytest.raises(ValidationError, match=f"“site.png” {cause}"):
        make_printable(SimpleUploadedFile("site.png", content()), "photo")
