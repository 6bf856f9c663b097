// The page's entry point.

import { watchAddress } from "./address.js";
import { send, start } from "./app.js";
import { boot } from "./boot.js";
import { applyTheme } from "./commands.js";
import { watchControls } from "./controls.js";
import { watchFiles } from "./files.js";
import { keepOffline } from "./hosted/updates.js";

document.documentElement.dataset.host = boot.host;
applyTheme();
watchControls();
watchFiles();
watchAddress((link) => send({ kind: "open", link }));
// The rest of the app is fetched for offline use only after the first answer, so as not to slow it.
if (boot.host === "hosted") document.addEventListener("dipolelab:drawn", keepOffline, { once: true });
start();
