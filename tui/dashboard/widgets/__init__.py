"""Small widgets that draw what `tui.drawing` lays out. Messages are put into the user's language here."""
