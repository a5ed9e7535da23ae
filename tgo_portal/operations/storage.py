"""How static files are kept."""

from typing import Any

from whitenoise.storage import CompressedManifestStaticFilesStorage  # type: ignore[import-untyped]


class StaticFiles(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    def create_compressor(self, **options: Any) -> Any:
        """Compress with gzip only.

        With Brotli, which WeasyPrint installs, `collectstatic` takes minutes.
        """
        return super().create_compressor(**options, use_brotli=False)
