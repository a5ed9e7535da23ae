"""Projects, crediting periods and activities."""
