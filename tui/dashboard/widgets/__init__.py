"""Small widgets that draw what `tui.present` lays out."""
