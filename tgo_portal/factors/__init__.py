"""TGO's published values."""
