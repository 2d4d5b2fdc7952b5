"""What the buttons do. Each action stages its writes on a `Book`, open or closed."""
