"""Pictures of instances and runs, as SVG."""
