"""Selecting, checking and explaining: the rules, run over a design, the catalogs and the mechanics."""
