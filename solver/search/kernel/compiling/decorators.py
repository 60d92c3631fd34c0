"""How kernel functions are compiled and cached. With NUMBA_DISABLE_JIT=1 they stay plain Python functions."""

import os
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

from solver.search.kernel.compiling.caching import checked, writable
from solver.search.kernel.compiling.hooks import usable_hooks

Function = TypeVar("Function", bound=Callable[..., Any])

_HOOKS = frozenset() if numba.config.DISABLE_JIT else usable_hooks()
IS_COMPILED = "lowering" in _HOOKS

_ENTRY_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
_HELPER_OPTIONS = dict(_ENTRY_OPTIONS)
if IS_COMPILED:
    from solver.search.kernel.compiling.lowering import numba_type
if "options" in _HOOKS:
    # Without reference counting a call costs nanoseconds; in return, the kernel can allocate nothing.
    _ENTRY_OPTIONS |= {"_nrt": False}
    _HELPER_OPTIONS |= {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
if "linking" in _HOOKS:
    from solver.search.kernel.compiling.linking import EntryCompiler, HelperCompiler

    _ENTRY_OPTIONS["pipeline_class"], _HELPER_OPTIONS["pipeline_class"] = EntryCompiler, HelperCompiler


@cache
def _plain_from_python(dispatcher: type) -> type:
    return type("KernelFunction", (dispatcher,), {"__call__": lambda self, *arguments: self.py_func(*arguments)})


def kernel(function: Function) -> Function:
    """A function that is compiled with the entry point. Called from Python, as in a test, it runs as plain Python."""
    if not IS_COMPILED:
        return function
    compiled = numba.njit(**_HELPER_OPTIONS)(function)
    compiled.__class__ = _plain_from_python(compiled.__class__)
    if "declared_types" in _HOOKS:
        # Numba would otherwise compile the function again for each constant that it is called with.
        declared = tuple(numba_type(kind) for name, kind in function.__annotations__.items() if name != "return")
        resolve = compiled.get_call_template
        compiled.get_call_template = lambda arguments, keywords: resolve(declared, {})
    return cast(Function, compiled)


def entry_point(function: Function) -> Function:
    """A function that Python calls, with the work's array and then integers. It is cached with all that it calls."""
    if not IS_COMPILED:
        return function
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_cache_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_ENTRY_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def compile_entry_point(function: Any, before_compiling: Callable[[], None]) -> None:
    """Load it from the cache, or else call `before_compiling` and compile it."""
    if IS_COMPILED and not function.signatures:
        with checked(_cache_folder()) as is_cached:
            if not is_cached:
                before_compiling()
            try:
                function.compile((numba.int64[::1], *[numba.int64] * (function.py_func.__code__.co_argcount - 1)))
            except OSError:
                if not function.signatures:  # or else only saving it has failed, as on a full disk
                    raise


@cache
def _cache_folder() -> Path:
    """Named for the kernel's sources, because Numba's own cache misses changes to helpers in other files."""
    digest = sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK} {sorted(_HOOKS)}".encode())
    for source in sorted(Path(__file__).parent.parent.rglob("*.py")):
        digest.update(source.read_bytes())
    return writable(Path(os.environ.get("SKYMEND_CACHE_DIR") or user_cache_path("skymend")) / digest.hexdigest()[:16])
