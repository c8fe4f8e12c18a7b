"""The ground floor of every layer: units, numbers, the expression grammar and errors."""
