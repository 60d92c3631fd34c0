"""The judge, which checks and prices a plan, and the writing of an accepted plan into its schedule."""
