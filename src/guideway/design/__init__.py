"""The design of an axis: its model, its units, and the files and sheets that hold it."""
