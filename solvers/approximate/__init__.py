"""What the approximate methods share. Each trades redundants for assumptions, then uses statics.

Layouts are recognised from geometry alone, whatever the members' names and directions.
"""
