"""Aircraft and crew together, solved to a proven optimum. For small airlines only."""
