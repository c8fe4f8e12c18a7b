"""What the hand methods for deflections share."""
