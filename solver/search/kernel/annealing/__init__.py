"""The default search's loops: annealing with chains and dives, merging two plans, and tidying one."""
