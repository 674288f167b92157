"""Small tools that every other package may use: errors, data files, the cache."""
