"""HTML to Word. It takes the same HTML as the PDF does, so the two say the same."""

from .document import to_docx

__all__ = ["to_docx"]
