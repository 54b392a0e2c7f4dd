"""Tests of C++ projects that use an installed copy."""
