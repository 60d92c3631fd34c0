"""Uploading, reading and updating schedules."""
