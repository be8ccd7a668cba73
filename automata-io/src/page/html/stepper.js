// The stepper: one word is typed, and run a symbol at a time in every diagram of the page. Text
// from the automaton or the keyboard only ever becomes a text node.

/**
 * @typedef {object} State
 * @property {string} name
 * @property {boolean} isStart
 * @property {boolean} isFinal
 * @property {[symbol: number, target: number][]} edges
 * @property {number[]} epsilons
 *
 * @typedef {object} Automaton
 * @property {(string | number[])[]} alphabet A class is the first and last code point of each range.
 * @property {State[]} states
 *
 * @typedef {object} Moment Where a run is after some letters.
 * @property {Set<number>} states
 * @property {Set<string>} arrows Those that the last letter took, as "source target".
 *
 * @typedef {object} Diagram
 * @property {HTMLElement} figure
 * @property {HTMLElement} caption
 * @property {Automaton} automaton
 * @property {Moment[]} run One for each beginning of the word, from the empty one.
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * The number of the symbol that `letter` is or belongs to, or -1.
 * @param {Automaton} automaton
 * @param {string} letter
 */
function symbolOf({ alphabet }, letter) {
  const code = [...letter].length === 1 ? (letter.codePointAt(0) ?? -1) : -1;
  return alphabet.findIndex((symbol) =>
    typeof symbol === "string"
      ? symbol === letter
      : symbol.some((first, i) => i % 2 === 0 && first <= code && code <= symbol[i + 1]),
  );
}

/**
 * The characters of `word` or, if some symbols are names, its parts between blanks. A name may have
 * blanks of its own.
 * @param {string} word
 * @param {Set<string>} symbols
 * @param {boolean} hasNames
 */
function lettersOf(word, symbols, hasNames) {
  if (word === "ε" && !symbols.has(word)) return [];
  if (!hasNames) return [...word];
  const parts = word.split(/\s+/).filter((part) => part !== "");
  const longest = Math.max(...[...symbols].map((symbol) => symbol.split(" ").length));
  const letters = [];
  for (let at = 0; at < parts.length; ) {
    let count = 1;
    while (count <= longest && !symbols.has(parts.slice(at, at + count).join(" "))) count++;
    if (count > longest) count = 1;
    letters.push(parts.slice(at, at + count).join(" "));
    at += count;
  }
  return letters;
}

/**
 * Adds what ε-edges lead to. Iterating over a set also visits what is added to it meanwhile.
 * @param {Automaton} automaton
 * @param {Moment} moment
 */
function close(automaton, moment) {
  for (const from of moment.states) {
    for (const to of automaton.states[from].epsilons) {
      moment.states.add(to);
      moment.arrows.add(`${from} ${to}`);
    }
  }
  return moment;
}

/**
 * @param {Automaton} automaton
 * @param {string[]} letters
 */
function runOn(automaton, letters) {
  const starts = automaton.states.flatMap((state, number) => (state.isStart ? [number] : []));
  let moment = close(automaton, { states: new Set(starts), arrows: new Set() });
  const run = [moment];
  for (const letter of letters) {
    const symbol = symbolOf(automaton, letter);
    /** @type {Moment} */
    const next = { states: new Set(), arrows: new Set() };
    for (const from of moment.states) {
      for (const [, to] of automaton.states[from].edges.filter(([on]) => on === symbol)) {
        next.states.add(to);
        next.arrows.add(`${from} ${to}`);
      }
    }
    moment = close(automaton, next);
    run.push(moment);
  }
  return run;
}

/** @param {string} text */
const code = (text) => element("code", "long", text);

/**
 * Where the run of `diagram` is after `position` letters, and at the end of the word its verdict.
 * @param {Diagram} diagram
 * @param {string[]} letters
 * @param {number} position
 * @returns {(Node | string)[]}
 */
function describe({ figure, automaton, run }, letters, position) {
  const numbers = [...run[position].states].sort((a, b) => a - b);
  const states = numbers.map((number) => automaton.states[number]);
  /** @param {State[]} some */
  const named = (some) => {
    const names = some.map((state) => state.name).join(", ");
    return code(some.length === 1 ? names : `{${names}}`);
  };
  /** @param {boolean} isGood */
  const verdict = (isGood) =>
    element("span", `verdict ${isGood ? "good" : "bad"}`, isGood ? "accepted" : "rejected");

  const stuck = run.findIndex((moment) => moment.states.size === 0);
  if (stuck === 0) return [verdict(false), " There is no start state."];
  if (states.length === 0) {
    const letter = letters[stuck - 1];
    const isForeign = symbolOf(automaton, letter) < 0;
    const why = isForeign ? " is not in the alphabet." : " has no arrow from where the run was.";
    return [verdict(false), " The ", code(letter), ` at position ${stuck}`, why];
  }
  const isDrawn = numbers.some((number) => figure.querySelector(`[data-state="${number}"]`));
  const where = [named(states), isDrawn ? "." : " (dead, and not drawn)."];
  if (position < letters.length) {
    return position === 0
      ? ["The run starts in ", ...where]
      : ["Reading ", code(letters[position - 1]), " leads to ", ...where];
  }
  const finals = states.filter((state) => state.isFinal);
  const ending = [verdict(finals.length > 0), ` The ${position ? "" : "empty "}word ends in `];
  if (states.length === 1) return [...ending, ...where, ` It is ${finals[0] ? "" : "not "}final.`];
  if (finals.length === 0) return [...ending, ...where, " None of these is final."];
  return [...ending, ...where, " ", named(finals.slice(0, 1)), " is final."];
}

/**
 * Lights the states and arrows of `moment`, or none.
 * @param {HTMLElement} figure
 * @param {Moment | undefined} moment
 * @param {boolean} isStart
 */
function light(figure, moment, isStart) {
  for (const group of figure.querySelectorAll("g")) {
    const { state, arrow, entry } = group.dataset;
    const isLit =
      moment !== undefined &&
      (moment.states.has(Number(state)) ||
        moment.arrows.has(arrow ?? "") ||
        (isStart && entry !== undefined));
    group.classList.toggle("lit", isLit);
  }
}

/** @param {Diagram[]} diagrams */
function addStepper(diagrams) {
  const symbols = new Set(
    diagrams.flatMap(({ automaton }) => automaton.alphabet.filter((s) => typeof s === "string")),
  );
  const hasNames = [...symbols].some((symbol) => [...symbol].length > 1);
  const input = element("input", "");
  Object.assign(input, { spellcheck: false, autocomplete: "off", autocapitalize: "off" });
  input.placeholder = hasNames ? "spaces between symbols" : "the empty word";
  const tape = element("div", "tape");
  /** @type {string[]} */
  let letters = [];
  /** How many letters have been read, or -1 until the stepper is first used. */
  let position = -1;

  /** @type {[string, () => number][]} */
  const moves = [
    ["Start", () => 0],
    ["Back", () => position - 1],
    ["Step", () => position + 1],
    ["End", () => letters.length],
  ];
  const buttons = moves.map(([label, target]) => {
    const button = element("button", "", label);
    button.type = "button";
    button.addEventListener("click", () => go(target()));
    return button;
  });

  /** @param {number} target */
  function go(target) {
    position = Math.max(0, Math.min(target, letters.length));
    for (const diagram of diagrams) {
      light(diagram.figure, diagram.run[position], position === 0);
      diagram.caption.replaceChildren(...describe(diagram, letters, position));
    }
    for (const [index, cell] of [...tape.querySelectorAll("span")].entries()) {
      cell.className = index + 1 === position ? "last" : index < position ? "read" : "";
      if (index + 1 === Math.max(position, 1)) tape.scrollLeft = cell.offsetLeft - tape.clientWidth / 2;
    }
    // A button that is truly disabled would lose the keyboard's focus.
    for (const [index, button] of buttons.entries()) {
      button.ariaDisabled = String(position === (index < 2 ? 0 : letters.length));
    }
  }

  function readWord() {
    letters = lettersOf(input.value, symbols, hasNames);
    for (const diagram of diagrams) diagram.run = runOn(diagram.automaton, letters);
    tape.replaceChildren();
    for (const [index, letter] of letters.entries()) {
      const cell = tape.appendChild(element("span", "", letter));
      cell.addEventListener("click", () => go(index + 1));
    }
  }

  const bar = element("div", "stepper", element("label", "", "Try a word", input), ...buttons, tape);
  input.addEventListener("input", () => {
    readWord();
    go(0);
  });
  bar.addEventListener("keydown", (event) => {
    const isTyping = event.target === input;
    if (event.key === (isTyping ? "Enter" : "ArrowRight")) go(position + (event.shiftKey ? -1 : 1));
    if (event.key === "ArrowLeft" && !isTyping) go(position - 1);
  });
  document.querySelector("h2")?.before(bar);

  const { word } = document.body.dataset;
  input.value = word === undefined ? "" : JSON.parse(word);
  readWord();
  if (word !== undefined) go(0);
}

const diagrams = [...document.querySelectorAll("figure")].flatMap((figure) => {
  if (figure.dataset.automaton === undefined) return [];
  const caption = figure.appendChild(element("figcaption", ""));
  caption.ariaLive = "polite";
  return [{ figure, caption, automaton: JSON.parse(figure.dataset.automaton), run: [] }];
});
if (diagrams.length > 0) addStepper(diagrams);
