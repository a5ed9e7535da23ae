"""The draft of a project design document (PDD), in the order of TGO's form."""
