"""The full-screen chat: a thin front end over the dialogue."""
