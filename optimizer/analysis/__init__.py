"""Questions about a study: the bridge, break-evens, sensitivity and renewal. Internal."""
