"""The packing integer program, which set packing and kidney exchange both solve."""
