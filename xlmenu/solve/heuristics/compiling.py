"""How a kernel is compiled. That takes some seconds once; Numba then keeps the result on disk."""

import hashlib
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# Without Numba's runtime (`_nrt`), a call does not count references to each of the tables that it is passed.
_OPTIONS = {"fastmath": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """For a function that other compiled ones call."""
    return cast(Function, register_jitable(forceinline=False, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """The same, for one so short that a call would take longer than its work."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def merged(function: Function) -> Function:
    """For one that is called in one place, and calls much itself. Each level of calls would be optimised again."""
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


def entry_point(function: Function, *examples: object) -> Function:
    """Compiled now, for Python to call with arguments of the same types as these. Other threads run meanwhile."""
    # Numba notices a change to the function's own file, but not to those that it calls. It files results by name.
    function.__qualname__ += "_" + _source_digest(Path(function.__code__.co_filename).parent)
    signature = tuple(map(numba.typeof, examples))
    try:
        return cast(Function, numba.njit(signature, cache=True, nogil=True, **_OPTIONS)(function))
    except (RuntimeError, OSError, EOFError, pickle.UnpicklingError):  # no folder to keep it in, or a damaged file
        return cast(Function, numba.njit(signature, nogil=True, **_OPTIONS)(function))


def _source_digest(kernel: Path) -> str:
    sources = (path.read_bytes() for path in [Path(__file__), *sorted(kernel.glob("*.py"))])
    return hashlib.sha256(b"".join(sources)).hexdigest()[:12]
