"""The dialogue: understanding a line and choosing the next question."""
