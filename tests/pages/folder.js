// A scratch folder in which the tests run `automata`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const folder = mkdtempSync(join(tmpdir(), "automata-pages-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const SEVEN = fileURLToPath(new URL("../../examples/seven.tuple", import.meta.url));

/**
 * Runs a program in the folder, and returns what it prints. It must answer, yes or no.
 * @param {...string} words
 */
export function automata(...words) {
  const done = spawnSync(process.env.AUTOMATA ?? "automata", words, { cwd: folder });
  assert.ok(done.status === 0 || done.status === 1, `${done.error ?? done.stderr}`);
  return done.stdout.toString();
}

/**
 * Writes a chain of states with these names, in which each of `symbols` leads to the next.
 * @param {string} file
 * @param {string[]} names
 * @param {string[]} symbols
 */
export function writeChain(file, names, symbols) {
  const edges = names.slice(1).flatMap((to, i) => symbols.map((on) => [names[i], on, to]));
  const automaton = {
    states: names,
    letters: symbols,
    transition_function: edges,
    start_states: names.slice(0, 1),
    final_states: names.slice(-1),
  };
  writeFileSync(join(folder, file), JSON.stringify(automaton));
  return file;
}
