"""Reading Word files in tests, without the code that wrote them."""

import io
import subprocess
import zipfile

from lxml import etree

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "c": "http://schemas.openxmlformats.org/drawingml/2006/chart",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def select(content, path, part="word/document"):
    """Search every XML part whose name starts with `part`."""
    found = sorted(members(content).items())
    roots = [etree.fromstring(x) for n, x in found if n.startswith(part) and n.endswith(".xml")]
    return [one for root in roots for one in root.xpath(path, namespaces=NAMESPACES)]


def text_of(element):
    return "".join(element.xpath(".//w:t/text()", namespaces=NAMESPACES))


def lines(content, part="word/document"):
    """The text of each paragraph that has any."""
    return [text for one in select(content, "//w:p[not(.//w:p)]", part) if (text := text_of(one))]


def rows(content):
    cells = (row.xpath("w:tc", namespaces=NAMESPACES) for row in select(content, "//w:tr"))
    return [[text_of(cell) for cell in row] for row in cells]


def converted(path, kind, folder):
    """Have LibreOffice save the file as another kind."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=180)
    return (folder / f"{path.stem}.{kind}").read_bytes()
