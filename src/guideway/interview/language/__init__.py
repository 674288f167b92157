"""A deterministic reader of what machine designers type. Start at `reader.understand`."""
