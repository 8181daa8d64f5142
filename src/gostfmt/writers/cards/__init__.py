"""Cards: the template's HTML is measured and broken into lines once, and all three formats print those lines."""
