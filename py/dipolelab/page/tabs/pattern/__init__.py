"""The Pattern tab: where the power goes, through the air and along the ground."""
