"""Order codes: reading, writing, explaining and finding them, as each maker's codes.toml lays them out."""
