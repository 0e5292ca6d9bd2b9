"""One module for each result, named after its id. Each defines `RESULT`."""
