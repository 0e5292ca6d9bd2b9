"""Show that the gate bites."""
