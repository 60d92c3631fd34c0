"""Optimises the kernel once, as a whole.

Numba would link every helper with all that it calls, then optimise and assemble the lot, and so do the same work
again at each level: two thirds of the compile time. Here helpers are linked only into the entry point.
"""

from typing import Any

from llvmlite.binding import Linkage, Target, create_pass_builder, create_pipeline_tuning_options, get_host_cpu_name
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_OPTIMISER_RUNS = 2  # as in Numba: the second works on what the first has inlined


class _HelperLibrary(JITCodeLibrary):  # type: ignore[misc]
    def finalize(self) -> None:
        self._finalize_final_module()

    def _verify_declare_only_symbols(self) -> None:
        """Callees are left as declarations on purpose."""

    def _get_module_for_linking(self) -> Any:
        """This helper with everything that it calls, however indirectly."""
        module, waiting, seen = super()._get_module_for_linking().clone(), [self], {self}
        while waiting:
            for callee in waiting.pop()._linking_libraries:
                if callee not in seen:
                    seen.add(callee)
                    waiting.append(callee)
                    module.link_in(JITCodeLibrary._get_module_for_linking(callee), preserve=True)
        return module


class _EntryLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        # Otherwise calls would resolve to the helpers' own unoptimised copies.
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        # Most loops run over a leg's few nodes, where unrolling and vectorising cost more than they save.
        tuning = create_pipeline_tuning_options(speed_level=3)
        tuning.loop_unrolling = tuning.loop_interleaving = tuning.loop_vectorization = tuning.slp_vectorization = False
        machine = Target.from_default_triple().create_target_machine(cpu=get_host_cpu_name())
        for _ in range(_OPTIMISER_RUNS):
            passes = create_pass_builder(machine, tuning)
            passes.getModulePassManager().run(self._final_module, passes)


class HelperCompiler(Compiler):  # type: ignore[misc]
    library_class: Any = _HelperLibrary

    def compile_extra(self, function: Any) -> Any:
        self.state.library = self.library_class(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class EntryCompiler(HelperCompiler):
    library_class = _EntryLibrary
