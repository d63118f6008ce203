"""The ways into and out of the knife mill."""
