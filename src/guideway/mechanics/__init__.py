"""Loads, safety and life of guides, on plain floats in mm, N, N·m, kg and m/s. Knows no maker."""
