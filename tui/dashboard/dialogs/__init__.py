"""Forms, menus and questions."""
