"""The makers' catalogs: loading, validating and comparing parts, and their order codes."""
