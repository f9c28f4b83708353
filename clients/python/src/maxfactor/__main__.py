"""Runs the command line, as `python -m maxfactor`."""

from ._java import main

main()
