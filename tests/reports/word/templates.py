"""Small form templates, written as XML."""

import io
import zipfile
from functools import cache

import docx

from tests.reports.word.reading import NAMESPACES, members

RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@cache
def _blank():
    docx.Document().save(content := io.BytesIO())
    return members(content.getvalue())


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*texts):
    return f"<w:p>{''.join(map(run, texts))}</w:p>"


def field(*instruction):
    """A paragraph with a field, whose instruction is in so many runs."""
    pieces = "".join(f"<w:r><w:instrText>{piece}</w:instrText></w:r>" for piece in instruction)
    begin, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "end"))
    return f"<w:p>{begin}{pieces}{end}</w:p>"


def template(body="", *, related="", parts=None):
    body = body or paragraph("{{ project.title }}")
    xml = f'<w:document xmlns:w="{NAMESPACES["w"]}"><w:body>{body}<w:sectPr/></w:body></w:document>'
    relationships = _blank()[name := "word/_rels/document.xml.rels"].decode()
    own = {"word/document.xml": xml, name: relationships.replace("</Rel", f"{related}</Rel")}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in (_blank() | own | (parts or {})).items():
            archive.writestr(name, part)
    return content.getvalue()


def relationship(kind, target, mode="Internal"):
    kind = f"{RELATIONSHIP}/{kind}"
    return f'<Relationship Id="x" Type="{kind}" Target="{target}" TargetMode="{mode}"/>'
