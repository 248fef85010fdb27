"""Forms, pasted text and files into problems."""
