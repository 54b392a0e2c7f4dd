"""Tests of the `polyaml` command as a whole."""
