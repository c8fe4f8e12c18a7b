"""The parts of a variant, from its template's `[[parts]]` entries and its model."""
