"""The parts of a solution that slope-deflection and moment distribution share."""
