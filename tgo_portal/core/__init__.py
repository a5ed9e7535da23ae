"""What every app shares: fields, formats, files and the look."""
