"""Results as JSON, as text and as an HTML report."""
