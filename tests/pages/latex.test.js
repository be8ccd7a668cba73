// Each LaTeX sheet compiles in one run of pdflatex, with every character and within the margins.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { SEVEN, automata, folder, writeChain } from "./folder.js";

const ODD = writeChain(
  "odd.json",
  ["\\input{missing}", "$_%&#{", "[1]*", "~^^M`?`", "中é α", "long".repeat(30)],
  ["\\", "}", "%", "a b"],
);

const SHEETS = {
  "the minimal DFA": [SEVEN],
  "a run": ["-t", "(a+b)*abb", "--word", "babb"],
  "no ε-edges": ["-t", "a*b*", "--goal", "no-epsilon"],
  "state elimination": [SEVEN, "--goal", "regex"],
  "a product": [SEVEN, "-t", "(ab)*", "--goal", "difference"],
  "wide and long tables": ["-e", "if|else|while|for|float|int|[0-9]+", "--method", "partition"],
  "odd names": [ODD, "--goal", "minimal", "--word", "\\ } \\end{document}"],
  "odd names in expressions": [ODD, "--goal", "regex"],
  "no symbols": ["-t", "ε"],
};

for (const [name, words] of Object.entries(SHEETS)) {
  test(name, () => {
    automata("explain", ...words, "-o", "sheet.tex");
    const flags = ["-interaction=batchmode", "-halt-on-error", "-no-shell-escape"];
    const { status } = spawnSync("pdflatex", [...flags, "sheet.tex"], { cwd: folder });
    const log = readFileSync(join(folder, "sheet.log"), "latin1");
    assert.equal(status, 0, log);
    // Ten points and more are plain to see.
    assert.deepEqual(log.match(/Missing character.*|Overfull \\[hv]box \(\d\d+\..*/g), null);
  });
}
