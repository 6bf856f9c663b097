// The page's entry point.

import { watchAddress } from "./address.js";
import { send, start } from "./app.js";
import { boot } from "./boot.js";
import { watchCanvas } from "./canvas.js";
import { applyTheme } from "./commands.js";
import { watchControls } from "./controls.js";
import { markEmbedding, reportHeight } from "./embedded.js";
import { watchFiles } from "./files.js";
import { keepOffline } from "./hosted/updates.js";
import { joinCourse } from "./lms/course.js";
import { watchPresses } from "./stillness.js";
import { readStores, stores, watchOtherTabs } from "./storage.js";

async function main() {
  document.documentElement.dataset.host = boot.host;
  readStores();
  await joinCourse();
  if (boot.host === "hosted") stores.address = location.origin + location.pathname;
  applyTheme();
  markEmbedding();
  if (parent !== window) reportHeight();
  watchControls();
  watchPresses();
  watchCanvas();
  watchFiles();
  watchOtherTabs();
  watchAddress((link) => {
    markEmbedding();
    send({ kind: "open", link });
  });
  // The rest of the app is fetched for offline use only after the first answer, so as not to slow it.
  if (boot.host === "hosted") document.addEventListener("dipolelab:drawn", keepOffline, { once: true });
  start();
}

main();
