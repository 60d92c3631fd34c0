"""Asking for another plan: without some actions, with one's own changes, or with something ruled out."""
