"""What every experiment stands on: random streams, statistics, threads and background jobs."""
