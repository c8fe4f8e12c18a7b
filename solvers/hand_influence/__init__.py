"""Influence lines as they are found by hand: by statics, and by Müller-Breslau's principle."""
