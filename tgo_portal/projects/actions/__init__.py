"""Every change to projects, crediting periods and activities."""
