"""What one typed line says: paths and pairs, neighbours, or attributes."""
