"""The course: its lessons, their exercises, and the figures of the paper."""
