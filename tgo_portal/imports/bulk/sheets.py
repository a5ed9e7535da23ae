"""Each part's sheets, cached so that the file is opened once however many sites it has."""

from collections.abc import Sequence

from django.core.cache import cache

from tgo_portal.imports import reader
from tgo_portal.imports.models import DRAFT_LIFETIME, BulkImport, BulkPart

from .splitting import FilePart, split


def sheets_of(part: BulkPart) -> list[reader.Worksheet]:
    """Return the part's own sheets, and then the file's sheets of notes."""
    key = _key(part.bulk, part.position)
    if (sheets := cache.get(key)) is None:
        opened = reader.open_sheets(bytes(part.bulk.content))
        sheets = cache_parts(part.bulk, split(opened, part.bulk.site_columns))[key]
    return list(sheets)


def cache_parts(bulk: BulkImport, parts: Sequence[FilePart]) -> dict[str, list[reader.Worksheet]]:
    notes = {position: parts[position].sheets[0] for position in bulk.note_parts}
    entries = {
        _key(bulk, position): [*part.sheets, *(one for at, one in notes.items() if at != position)]
        for position, part in enumerate(parts)
    }
    cache.set_many(entries, DRAFT_LIFETIME.total_seconds())
    return entries


def forget_parts(bulk: BulkImport) -> None:
    cache.delete_many([_key(bulk, one) for one in bulk.parts.values_list("position", flat=True)])


def _key(bulk: BulkImport, position: int) -> str:
    return f"bulk:{bulk.pk}:{bulk.created_at.timestamp()}:{position}"
