"""One module for each kind of file. Each has `parse(text, options) -> Network`."""
