"""Rule files, the matcher and the trace. Knows nothing of guides."""
