"""What the kernel works on: the problem, the plan, scratch space and parameters, in one array of integers."""
