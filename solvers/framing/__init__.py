"""A frame as a person sees it: straight runs of members, and parts that statics alone resolves."""
