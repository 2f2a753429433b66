"""The parts of the ferrocement boat's design sheet."""
