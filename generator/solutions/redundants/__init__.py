"""What the force method, least work and symmetry write alike."""
