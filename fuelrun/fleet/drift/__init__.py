"""Burns and speeds that the recent facts show to be steadily off."""
