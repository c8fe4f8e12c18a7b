"""Template and seed in, variant out: values, keys, figures and worked solutions."""
