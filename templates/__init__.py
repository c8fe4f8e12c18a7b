"""The catalog: one TOML file a problem, one folder a topic."""
