"""The grid in which readings are typed."""
