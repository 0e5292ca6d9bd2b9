"""What turns docs/ into the site. scripts/mkdocs_hooks.py ties it to MkDocs."""
