// Modules that come without types of their own.
declare module "plotly.js/lib/*";
declare module "pyodide/pyodide.asm.mjs";
declare module "*.css";
