"""For a set packing whose sets are too many to write out: a source finds those that the duals ask for."""
