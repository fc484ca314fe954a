"""k-set packing: Section 6, and the integer program that kidney exchange also uses."""
