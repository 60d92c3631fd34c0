"""The parts of the naive baseline: who flies what, when a crew is fit, and when an airport is open."""
