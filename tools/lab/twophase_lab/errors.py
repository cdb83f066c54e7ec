"""The one kind of failure that the lab explains to its user."""


class LabError(Exception):
    """Says what is wrong, where, and what to do."""
