"""Ready-made trusses, beams and frames, by the name that `[layout] kind` gives."""

from generator.layouts.frames import Beam, Frame, Gable, Portal
from generator.layouts.plan import Layout, Plan
from generator.layouts.trusses import CrossBraced, Fink, Howe, KTruss, Pratt, Warren

__all__ = ["LAYOUTS", "Layout", "Plan"]

LAYOUTS: dict[str, type[Layout]] = {
    "pratt": Pratt,
    "howe": Howe,
    "warren": Warren,
    "k": KTruss,
    "fink": Fink,
    "cross-braced": CrossBraced,
    "beam": Beam,
    "portal": Portal,
    "gable": Gable,
    "frame": Frame,
}
