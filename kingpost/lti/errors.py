"""The ways in which a launch, or a request to an LMS, fails."""

from solvers.quantities.errors import InputError


class Refusal(InputError):
    """A launch that is not let in: what happened, and what an administrator should check."""

    def __init__(self, cause: str, check: str) -> None:
        super().__init__(f"{cause} An administrator should check {check}")
        self.cause, self.check = cause, check


class Rejected(InputError):
    """The request would fail again as it is."""


class Unavailable(InputError):
    """The request may succeed later.

    `wait` is how many seconds the LMS asked to be left alone, or None if other requests to it may
    well succeed meanwhile.
    """

    def __init__(self, message: str, wait: float | None = 0) -> None:
        super().__init__(message)
        self.wait = wait
