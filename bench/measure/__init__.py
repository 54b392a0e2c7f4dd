"""Builds programs in several ways, times them side by side, and prints the figures."""
