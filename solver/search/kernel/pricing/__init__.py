"""The times and costs that follow from a plan's decisions."""
