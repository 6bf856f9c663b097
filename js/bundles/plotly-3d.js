// Plotly with the WebGL charts, apart from the flat ones because it is large and often not needed.

import Plotly from "plotly.js/lib/core";
import scatter3d from "plotly.js/lib/scatter3d";
import surface from "plotly.js/lib/surface";

Plotly.register([scatter3d, surface]);

export default Plotly;
