"""The students' reference sheet: standard beams, worked in symbols by the solvers."""
