"""k-set packing: Section 6."""
