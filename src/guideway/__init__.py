"""Select and check linear guides."""

__version__ = "0.1.0"
