// Usage: node firefox.js FIREFOX URL SCRIPT
// Opens URL in a new profile of Firefox, and prints as JSON what the expression SCRIPT resolves to, with the errors.

import puppeteer from "puppeteer-core";

const [executablePath, url, script] = process.argv.slice(2);
const extraPrefsFirefox = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
};
const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox });
try {
  const page = await browser.newPage();
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(url, { timeout: 120_000 });
  console.log(JSON.stringify({ result: await page.evaluate(script), errors }));
} finally {
  await browser.close();
}
