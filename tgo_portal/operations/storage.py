from typing import Any

from whitenoise.storage import CompressedManifestStaticFilesStorage


class StaticFiles(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    def create_compressor(self, **options: Any) -> Any:
        """Gzip only. WeasyPrint brings Brotli along, with which `collectstatic` takes minutes."""
        return super().create_compressor(**options, use_brotli=False)
