"""The widgets that we ship. Each has a folder, with its controls and its own picture."""
