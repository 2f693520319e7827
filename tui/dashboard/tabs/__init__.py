"""The five tabs, a folder each."""
