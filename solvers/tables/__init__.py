"""What the transport and assignment methods share. An assignment is a transport problem in which every amount is 1."""
