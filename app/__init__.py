"""Everything around the solvers: reading problems, wording and drawing steps, pages and commands."""
