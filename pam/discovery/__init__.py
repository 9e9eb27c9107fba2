"""Finding statements: bases, named sequences and Wilf groups. What is found here is a conjecture."""
