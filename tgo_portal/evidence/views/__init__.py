"""The pages for files, for attaching them and for meters."""
