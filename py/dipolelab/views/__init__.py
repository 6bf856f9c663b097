"""Results as things to look at: HTML, drawings, typeset working, and Plotly figures."""
