"""Seeded tests of what the analyses and protection promise."""
