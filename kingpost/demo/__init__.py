"""The demo: a sample course with invented people, served to this computer only."""
