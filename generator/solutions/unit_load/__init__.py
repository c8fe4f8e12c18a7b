"""The unit-load theorem set out by hand, for the force method, least work and deflections."""
