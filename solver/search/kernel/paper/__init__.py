"""The algorithm of de Bruin et al. as published, for comparison. The default search uses nothing from here."""
