"""One file for each `[scene] kind`: `floor_layers.py` for "floor-layers".

It holds a subclass of `Scene`, and `SCENE = ThatClass`. Most derive from `WorkedScene`, which makes
the quantities and the solution from one calculation.
"""
