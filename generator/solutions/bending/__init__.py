"""What the solutions for a straight beam's deflections share."""
