"""What a menu must keep: rules, bounds, diets, seasons and what a scenario changes."""
