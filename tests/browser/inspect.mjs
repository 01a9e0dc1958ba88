// Drives the page of `basiq inspect` in Chromium, through the DevTools protocol on a pipe. It needs no package.
//
//     node tests/browser/inspect.mjs PATH/TO/basiq [PICTURE.png]

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [basiq, picture] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "basiq-"));
const file = (name) => join(folder, name);

function run(...words) {
  const { status, stderr } = spawnSync(basiq, words, { encoding: "utf8" });
  assert.equal(status, 0, stderr);
}

const flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--no-first-run", "--remote-debugging-pipe"];
const browser = spawn(process.env.CHROMIUM ?? "chromium", [...flags, `--user-data-dir=${file("profile")}`], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
const [waiting, errors] = [new Map(), []];
let [unread, sent, sessionId] = ["", 0, undefined];
browser.stdio[4].setEncoding("utf8").on("data", (text) => {
  const messages = (unread + text).split("\0");
  unread = messages.pop();
  for (const message of messages.map((message) => JSON.parse(message))) {
    if (message.method === "Runtime.exceptionThrown") errors.push(message.params.exceptionDetails.exception.description);
    waiting.get(message.id ?? message.method)?.(message.result ?? message.error);
  }
});
const next = (key) => new Promise((resolve) => waiting.set(key, resolve));

function send(method, params = {}) {
  browser.stdio[3].write(`${JSON.stringify({ id: ++sent, method, params, sessionId })}\0`);
  return next(sent);
}

// The value of an expression, once the page has handled the events that are pending.
async function value(expression) {
  const settled = `new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))).then(() => ${expression})`;
  const { result, exceptionDetails } = await send("Runtime.evaluate", { expression: settled, awaitPromise: true, returnByValue: true });
  assert.equal(exceptionDetails, undefined, result?.description);
  return result.value;
}

const find = (selector) => `document.querySelector(${JSON.stringify(selector)})`;
const text = (selector) => value(`${find(selector)}.textContent`);

async function click(selector, across = 0.5) {
  const { x, y, width, height } = await value(`${find(selector)}.getBoundingClientRect().toJSON()`);
  for (const type of ["mousePressed", "mouseReleased"]) {
    await send("Input.dispatchMouseEvent", { type, x: x + width * across, y: y + height / 2, button: "left", buttons: 1, clickCount: 1 });
  }
}

async function open(name) {
  await Promise.all([next("Page.loadEventFired"), send("Page.navigate", { url: pathToFileURL(file(name)).href })]);
}

async function twoRuns() {
  const problem = new URL("../../problems/first-order/ring-of-squares.p", import.meta.url).pathname;
  const options = ["--schedule", "off", "--finite-models", "off", "--heuristic", "size", "--loop", "otter", "--ac-joinability", "off"];
  run("prove", problem, ...options, "--enable", "ground-joinability", "--trace", file("joinability.jsonl"));
  run("prove", problem, ...options, "--disable", "ground-joinability", "--trace", file("plain.jsonl"));
  run("inspect", file("joinability.jsonl"), "--against", file("plain.jsonl"), "--html", file("two.html"));
  await open("two.html");
  assert.match(await text("#details"), /in the proof\$false/);
  assert.match(await text("#divergence"), /diverge in step \d+.*deleted by ground-joinability/);

  const empty = await text("#details h2");
  await click("#details li a");
  assert.notEqual(await text("#details h2"), empty);
  await value("history.back()");
  await value("new Promise((resolve) => location.hash ? addEventListener('hashchange', resolve) : resolve())");
  assert.equal(await text("#details h2"), empty);

  await click("#growth", 0.04);
  const step = Number(await value(`${find("#step")}.value`));
  await send("Input.dispatchKeyEvent", { type: "keyDown", key: "ArrowRight" });
  assert.match(await text("#details"), new RegExp(`Given in step ${step + 1}\\.`));

  await click("#tabs button:nth-child(2)");
  assert.equal(await value("document.querySelectorAll('#rows a:not(.proof)').length"), 0);
  await value("goTo(view.search.proof.findLast((it) => view.search.closures[it].unifier && view.search.closures[it].given?.step))");
  assert.match(await text("#details"), /with X0 := /);
  await click("#tabs button");
  await value("0");
  if (picture) writeFileSync(picture, (await send("Page.captureScreenshot")).data, "base64");

  await click("#divergence a:last-of-type");
  await click("#query");
  await send("Input.insertText", { text: "ground-joinability" });
  assert.match(await text("#rows a"), /deleted by ground-joinability/);
}

async function largeTrace() {
  const lines = [{ event: "start", version: 1, strategy: "" }];
  for (let id = 0; id < 100_000; id++) {
    const closure = id ? `p(a${id}) | q(X0)` : "'</script><img src=x onerror=\"document.title=1\">'";
    lines.push({ event: "born", id, rule: "resolution", parents: id ? [0, id >> 1] : [], closure, assumptions: [] });
    lines.push(id % 5 ? { event: "deleted", id, criterion: "duplicates", by: [0] } : { event: "selected", id });
  }
  writeFileSync(file("large.jsonl"), lines.map((line) => `${JSON.stringify({ search: 0, ...line })}\n`).join(""));
  run("inspect", file("large.jsonl"), "--html", file("large.html"));
  assert.doesNotMatch(readFileSync(file("large.html"), "utf8"), /(src|href)="?https?:/);
  await open("large.html");
  assert.match(await text("#details"), /<img src=x.*What it led to \(99,999\)/);
  assert.deepEqual(await value("[document.title, document.images.length]"), ["basiq inspect", 0]);

  await click("#tabs button:nth-child(3)");
  await value(`${find("#list")}.scrollTop = 1e9`);
  assert.match(await text("#rows a:last-child"), /^c99999p/);
  // However long the trace, the page holds only what is in view.
  assert.ok((await value("document.querySelectorAll('*').length")) < 1000);
  await click("#query");
  await send("Input.insertText", { text: "a54321)" });
  await click("#rows a");
  assert.match(await text("#details"), /Closure c54321.*by duplicates/);
}

try {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  await Promise.all([send("Page.enable"), send("Runtime.enable")]);
  await send("Emulation.setDeviceMetricsOverride", { width: 1200, height: 720, deviceScaleFactor: 1, mobile: false });
  await twoRuns();
  await largeTrace();
  assert.deepEqual(errors, []);
  console.log("The page of `basiq inspect` works.");
} finally {
  errors.forEach((error) => console.error(error));
  sessionId = undefined;
  send("Browser.close");
  await new Promise((resolve) => browser.on("exit", resolve));
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
