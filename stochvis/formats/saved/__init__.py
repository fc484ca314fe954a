"""What stochvis itself saves. Every released version of these must keep opening."""
