"""From checked values to results and warnings. The page, the command line and the Python API all call these."""
