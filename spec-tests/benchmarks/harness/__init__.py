"""Measures lambdac against its peers. `./x.py bench` runs it."""
