// The HTML pages, opened from their files in a browser that is offline.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { SEVEN, automata, folder, writeChain } from "./folder.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

/**
 * Errors of scripts, dialogs, and requests for anything but the page.
 * @type {string[]}
 */
const faults = [];
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(faults.splice(0), []);
});

/**
 * Opens the page that `automata` writes for these arguments.
 * @param {string[]} words
 */
async function open(words, javaScriptEnabled = true) {
  automata(...words, "-o", "page.html");
  const url = pathToFileURL(join(folder, "page.html")).href;
  const viewport = { width: 1000, height: 700 };
  const page = await browser.newPage({ javaScriptEnabled, offline: true, viewport });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  return page;
}

/**
 * The names in the states that show as lit, for each diagram.
 * @param {Page} page
 */
function lit(page) {
  return page.locator("figure").evaluateAll((figures) =>
    figures.map((figure) =>
      [...figure.querySelectorAll("[data-state]")]
        .filter((state) => getComputedStyle(state.children[0]).fill === "rgb(194, 84, 0)")
        .map((state) => state.textContent?.trim())
        .join(" "),
    ),
  );
}

/** @type {(page: Page, word: string) => Promise<void>} */
const type = (page, word) => page.getByLabel("Try a word").fill(word);
/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
/** @type {(page: Page) => Promise<string[]>} */
const captions = (page) => page.locator("figcaption").allTextContents();

test("a word is stepped through in every diagram at once", async () => {
  const page = await open(["explain", SEVEN]);
  assert.deepEqual(await lit(page), ["", "", ""]);
  await type(page, "bba");
  for (const [given, minimal] of [["1", "1"], ["4", "4"], ["5", "[2,5]"]]) {
    assert.deepEqual(await lit(page), [given, given, minimal]);
    await press(page, "Step");
  }
  assert.equal((await captions(page))[0], "accepted The word ends in 6. It is final.");
  const arrows = page.locator("figure").first().locator("[data-arrow].lit");
  assert.equal(await arrows.getAttribute("data-arrow"), "4 5");
  await press(page, "Back");
  assert.equal((await captions(page))[0], "Reading b leads to 5.");
  await press(page, "Start");
  assert.equal((await lit(page))[0], "1");
});

test("the keyboard and the tape move it too", async () => {
  const page = await open(["explain", SEVEN, "--word", "bba"]);
  assert.deepEqual(await lit(page), ["1"]);
  await page.getByLabel("Try a word").press("Enter");
  assert.deepEqual(await lit(page), ["4"]);
  await page.locator(".tape span").last().click();
  assert.deepEqual(await lit(page), ["6"]);
  await page.getByRole("button", { name: "Back" }).press("ArrowLeft");
  assert.deepEqual(await lit(page), ["5"]);
});

test("the sets and verdicts are those of the program", async () => {
  const input = ["-e", "([a-c]|😀b)*b?c"];
  const page = await open(["explain", ...input, "--goal", "dfa"]);
  for (const word of ["c", "", "ε", "ab", "😀bc", "b😀c", "cxc"]) {
    const rows = automata("explain", ...input, "--word", word).split("Still to read")[1].split("\n");
    const sets = rows.filter((row) => / \| /.test(row)).map((row) => row.split(" | ")[3]);
    await type(page, word);
    for (const [position, set] of sets.entries()) {
      if (position > 0) await press(page, "Step");
      assert.equal((await lit(page))[0], (set.match(/\d+/g) ?? []).join(" "), `${word} ${position}`);
    }
    await page.getByRole("button", { name: "End" }).click({ force: true });
    const verdict = automata("accepts", ...input, word).split("\t")[0];
    for (const caption of await captions(page)) assert.ok(caption.startsWith(verdict), caption);
  }
});

test("a run says why it fails", async () => {
  const page = await open(["explain", "-e", "if|else|while|for", "--goal", "minimal"]);
  await type(page, "ii");
  await press(page, "End");
  const [nfa, dfa] = await captions(page);
  assert.equal(nfa, "rejected The i at position 2 has no arrow from where the run was.");
  assert.match(dfa, /^rejected The word ends in \w+ \(dead, and not drawn\)\. It is not final\.$/);
  await type(page, "z");
  await press(page, "End");
  assert.equal((await captions(page))[0], "rejected The z at position 1 is not in the alphabet.");
});

test("names and words stay text", async () => {
  const names = ['"><img src=x onerror=alert(1)>', "</script><script>alert(2)</script>", "<!--"];
  const symbols = ["<b>&lt;", "two words"];
  const word = symbols.join(" ");
  const page = await open(["explain", writeChain("odd.json", names, symbols), "--word", word]);
  assert.deepEqual(await page.locator(".tape span").allTextContents(), symbols);
  await press(page, "Step");
  assert.deepEqual(await captions(page), [`Reading ${symbols[0]} leads to ${names[1]}.`]);
  await press(page, "Step");
  assert.match((await captions(page))[0], /^accepted/);
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a large diagram fits the page, and can be zoomed", async () => {
  const page = await open(["explain", "-e", "a{40}", "--word", "a"]);
  const width = async () => (await page.locator("svg").boundingBox())?.width ?? NaN;
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  const fitted = await width();
  assert.ok(fitted <= 1000 && (await overflow()) <= 0);
  await press(page, "Zoom in");
  await press(page, "Zoom in");
  assert.ok((await width()) > 2 * fitted && (await overflow()) <= 0);

  const view = page.locator(".view");
  const before = await view.evaluate((element) => element.scrollLeft);
  await view.dragTo(view, { sourcePosition: { x: 400, y: 9 }, targetPosition: { x: 300, y: 9 } });
  assert.equal(await view.evaluate((element) => element.scrollLeft), before + 100);
  await press(page, "Fit the page");
  assert.equal(await width(), fitted);
});

test("without scripts the page is whole, and has no dead controls", async () => {
  const page = await open(["explain", "-e", "a{40}", "--word", "a"], false);
  assert.match((await page.locator(".answer").textContent()) ?? "", /is rejected/);
  assert.equal(await page.locator("button, .stepper").count(), 0);
  const fitted = (await page.locator("svg").boundingBox())?.width ?? NaN;
  await page.getByLabel("Full size").check();
  assert.ok(((await page.locator("svg").boundingBox())?.width ?? NaN) > 2 * fitted);
});

test("a report of grades keeps file names as text, and steps through each language", async () => {
  mkdirSync(join(folder, "class"));
  const name = "class/<img src=x onerror=alert(1)>.txt";
  writeFileSync(join(folder, name), "a*b");
  const page = await open(["grade", "-t", "(a+b)*b", "class"]);
  assert.equal(await page.getByText(name).count(), 2);
  await type(page, "bb");
  await press(page, "End");
  assert.deepEqual((await captions(page)).map((text) => text.split(" ")[0]), ["accepted", "rejected"]);
});
