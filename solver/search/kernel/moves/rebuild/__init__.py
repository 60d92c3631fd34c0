"""Ruin and recreate: pools the legs of a few lines, and shares them out again by beam search."""
