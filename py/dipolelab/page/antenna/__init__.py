"""What Dipole, Vertical and Wires have in common: the form's folds, the designs on show, and the headline."""
