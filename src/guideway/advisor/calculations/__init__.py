"""The Python calculations that the rules call by id. Each reads the facts that its parameters name."""
