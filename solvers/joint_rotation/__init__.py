"""What slope-deflection and moment distribution share.

Here, as in the textbooks, end moments, rotations and chord rotations are clockwise, and an end
moment acts on the member. A load across a span is positive towards its right-hand side: down on a
beam, and to the right on a column.
"""
