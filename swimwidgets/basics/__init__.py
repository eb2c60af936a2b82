"""What every layer shares: the error type, argument checks and safe file writing."""
