"""Run from tools/lab, with /usr/bin/python3 -B -m unittest."""
