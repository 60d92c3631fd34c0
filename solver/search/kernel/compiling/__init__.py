"""How the kernel is compiled. Nothing outside this package knows about Numba."""
