### It has the messages of its parent, and formats of its own.
