"""Working in symbols, by statics, virtual work and the force method. This imports sympy."""
