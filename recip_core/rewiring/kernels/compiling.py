"""How kernels are compiled and cached."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for compiled code. An unsigned index spares numba the test for counting from the end.
signed = cast("Callable[[Any], int]", np.int64)
unsigned = cast("Callable[[Any], int]", np.uint64)

# Kernels never allocate. Without numba's runtime, passing an array costs no atomic reference count.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}

# numba checks only a cached function's own file for changes, and a kernel draws on the whole folder.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_VERSION = hashlib.sha256(_SOURCES).hexdigest()[:12]


def kernel(function: Function) -> Function:
    """Compile a function that Python calls: it releases the GIL, and is cached on disk where possible."""
    function.__qualname__ += f"_{_VERSION}"
    try:
        return cast("Function", njit(nogil=True, cache=True, **_OPTIONS)(function))
    except RuntimeError:  # Neither the install directory nor the user's cache can be written.
        return cast("Function", njit(nogil=True, **_OPTIONS)(function))


def routine(function: Function) -> Function:
    """Compile a function that only compiled code may call."""
    return cast("Function", njit(**_INNER_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Compile a `routine` into each loop that calls it."""
    return cast("Function", njit(forceinline=True, **_INNER_OPTIONS)(function))


def section(function: Function) -> Function:
    """Paste a function into its only caller. Each level of calls would optimise all below it once more."""
    return cast("Function", njit(inline="always", **_INNER_OPTIONS)(function))
