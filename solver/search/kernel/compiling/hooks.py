"""The private parts of Numba that the kernel uses. Each only makes it faster, so it can do without any of them."""

import warnings
from pkgutil import resolve_name
from typing import NamedTuple

import numba


class Hook(NamedTuple):
    names: tuple[str, ...]
    without_it: str


HOOKS = {
    "lowering": Hook(
        (
            "numba.core.typing.templates:AttributeTemplate",
            "numba.core.typing.templates:AbstractTemplate",
            "numba.core.typing.templates:infer_global",
            "numba.core.callconv:CPUCallConv.return_user_exc",
        ),
        "the search runs as plain Python, hundreds of times slower",
    ),
    "linking": Hook(
        (
            "numba.core.compiler:Compiler.compile_extra",
            "llvmlite.binding:create_pass_builder",
            "numba.core.codegen:JITCodeLibrary._finalize_final_module",
            "numba.core.codegen:JITCodeLibrary._get_module_for_linking",
            "numba.core.codegen:JITCodeLibrary._optimize_final_module",
            "numba.core.codegen:JITCodeLibrary._verify_declare_only_symbols",
        ),
        "the search takes several times as long to compile, and runs a little slower",
    ),
    "declared_types": Hook(
        ("numba.core.dispatcher:Dispatcher.get_call_template",),
        "the search takes longer to compile",
    ),
    "options": Hook(
        (
            "numba.core.cpu:CPUTargetOptions._nrt",
            "numba.core.cpu:CPUTargetOptions.no_cpython_wrapper",
            "numba.core.cpu:CPUTargetOptions.no_cfunc_wrapper",
        ),
        "the search takes longer to compile, and may run slower",
    ),
}


def usable_hooks() -> frozenset[str]:
    """Warns of each that is missing."""
    return frozenset(key for key, hook in HOOKS.items() if _is_present(hook))


def _is_present(hook: Hook) -> bool:
    for name in hook.names:
        try:
            resolve_name(name)
        except (ImportError, AttributeError):
            message = f"Numba {numba.__version__} has no {name}, so {hook.without_it}. Numba 0.68 has it."
            warnings.warn(message, RuntimeWarning, stacklevel=1)
            return False
    return True
