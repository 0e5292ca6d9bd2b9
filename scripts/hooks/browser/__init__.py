"""The Python that runs in a reader's browser, beside `csg`. It uses no other hook."""
