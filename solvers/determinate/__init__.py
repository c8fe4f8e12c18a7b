"""Statics by free bodies, as it is done by hand."""
