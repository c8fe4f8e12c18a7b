"""Large structures, solved a few joints at a time so that the cost grows as the structure does.

A sweep only gives answers. Worked steps, and the naming of any fault, need the whole matrices.
"""
