"""Ties a child process's life to its parent's."""

import ctypes
import sys

_PR_SET_PDEATHSIG = 1
_LIBC = ctypes.CDLL(None)


def die_with_parent(signal_number: int) -> None:
    """On Linux, not even `kill -9` of the parent leaves this process behind."""
    if sys.platform == "linux":
        _LIBC.prctl(_PR_SET_PDEATHSIG, int(signal_number))
