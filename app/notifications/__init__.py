"""Telling other systems of answers, accepts and reverts: by a stream of events, and by webhooks."""
