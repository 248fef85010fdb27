"""What is built on solutions for those who learn and teach."""
