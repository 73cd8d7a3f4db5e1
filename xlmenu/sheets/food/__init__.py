"""What the kitchen can cook: ingredients, recipes and dishes, with their costs, nutrients and allergens."""
