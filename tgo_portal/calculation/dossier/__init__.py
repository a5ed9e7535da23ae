"""The dossier: everything that is said about one period, and how it is put together."""
