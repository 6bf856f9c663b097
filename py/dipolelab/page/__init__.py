"""The page's behaviour. The browser sends what the user did; this answers with markup and Plotly figures."""
