// Plotly with only the flat charts that the app draws.

import Plotly from "plotly.js/lib/core";
import scatterpolar from "plotly.js/lib/scatterpolar";
import scattersmith from "plotly.js/lib/scattersmith";

Plotly.register([scatterpolar, scattersmith]);

export default Plotly;
