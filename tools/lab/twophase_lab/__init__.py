"""A backbone of real software switches, built from a wiring file.

It runs as two processes. `__main__` stays on the machine's network and relays
OpenFlow. `inside` is the first process of private network and process
namespaces, so when it ends the kernel removes all that it made.
"""
