"""Finding the cycles and chains that are worth more than their vertices' duals, without listing them all."""
