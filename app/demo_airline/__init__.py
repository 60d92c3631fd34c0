"""An invented airline, for a first look at the service. It is the one feature that uses `solver.study`."""
