"""What the quiz formats share: parts as boxes that an LMS can mark, and their markup."""
