// The manual's search. The build puts the constant below before this file, so it needs no server.

/** @typedef {{address: string, page: string, heading: string, text: string}} Entry */
/* global INDEX -- Entry[] */

const MOST_SHOWN = 20, SNIPPET_CHARACTERS = 200, SEARCH_MARK = "#search=";
// A question's small words are in every section, or in none.
const SMALL_WORDS = new Set("a an the of to in is are do does i my how what why can for and".split(" "));

const input = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const found = /** @type {HTMLElement} */ (document.getElementById("found"));
const page = /** @type {HTMLElement} */ (document.getElementById("page"));

/**
 * Matches the start of a word, with or without a plural's s, in British or American spelling.
 * @param {string} word
 */
function patternOf(word) {
  const stem = word.replace(/(?<stem>.{2}[^s])s$/, "$<stem>").replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replace(/fib(er|re)/, "fib(?:er|re)").replace(/i[sz](?=[ae])/, "i[sz]").replace(/neighbou?r/, "neighbou?r");
  return new RegExp(`(^|[^\\p{L}\\p{N}])(${stem}\\p{L}*)`, "giu");
}

/** @param {string} query */
function wordsOf(query) {
  const words = query.toLowerCase().split(/\s+/).map((word) => word.replace(/^["“]|["”?,.]$/g, "")).filter(Boolean);
  const telling = words.filter((word) => !SMALL_WORDS.has(word));
  return telling.length > 0 ? telling : words;
}

/**
 * A section must have every word. One in its heading counts most, and a word counts less at each repeat.
 * @param {Entry} entry
 * @param {string[]} words
 * @param {RegExp[]} patterns
 */
function scoreOf(entry, words, patterns) {
  const scores = patterns.map((pattern) => {
    const count = (/** @type {string} */ text) => text.match(pattern)?.length ?? 0;
    return 6 * Math.min(1, count(entry.heading)) + Math.min(1, count(entry.page)) + Math.log2(1 + count(entry.text));
  });
  if (scores.includes(0)) return 0;
  const together = words.length > 1 && `${entry.heading} ${entry.text}`.toLowerCase().includes(words.join(" "));
  return scores.reduce((sum, score) => sum + score, together ? 8 : 0);
}

/**
 * The text round the first match, with the matches marked.
 * @param {string} text
 * @param {string[]} words
 * @param {RegExp[]} patterns
 */
function snippetOf(text, words, patterns) {
  const places = [text.toLowerCase().indexOf(words.join(" ")), ...patterns.map((pattern) => text.search(pattern))];
  const first = places.find((place) => place >= 0) ?? 0;
  const start = first < SNIPPET_CHARACTERS / 3 ? 0 : text.lastIndexOf(" ", first - SNIPPET_CHARACTERS / 4) + 1;
  const end = text.indexOf(" ", start + SNIPPET_CHARACTERS);
  const part = (start > 0 ? "… " : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)}\u00a0…`);
  const matches = patterns.flatMap((pattern) => [...part.matchAll(pattern)]).sort((a, b) => a.index - b.index);
  const snippet = document.createElement("p");
  let copied = 0;
  for (const { index, 1: before, 2: word } of matches) {
    const at = index + before.length;
    if (at < copied) continue;
    snippet.append(part.slice(copied, at), Object.assign(document.createElement("mark"), { textContent: word }));
    copied = at + word.length;
  }
  snippet.append(part.slice(copied));
  return snippet;
}

function show() {
  const words = wordsOf(input.value), patterns = words.map(patternOf);
  found.hidden = words.length === 0;
  page.hidden = !found.hidden;
  const hits = INDEX.map((entry) => ({ entry, score: scoreOf(entry, words, patterns) }))
    .filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  const count = hits.length === 1 ? "1 section" : `${hits.length} sections`;
  found.querySelector("p").textContent = hits.length === 0 ? "No section has all these words. Try fewer, or shorter ones."
    : `${count} found${hits.length > MOST_SHOWN ? `; these are the best ${MOST_SHOWN}` : ""}.`;
  found.querySelector("ol").replaceChildren(...hits.slice(0, MOST_SHOWN).map(({ entry }) => {
    const title = entry.heading === entry.page ? entry.page : `${entry.page} › ${entry.heading}`;
    const item = document.createElement("li");
    item.append(Object.assign(document.createElement("a"), { href: entry.address, textContent: title }));
    item.append(snippetOf(entry.text, words, patterns));
    return item;
  }));
}

/** The words are kept in the address, so that Back returns to what was found. */
function followAddress() {
  const searching = location.hash.startsWith(SEARCH_MARK), wasHidden = page.hidden;
  input.value = searching ? new URLSearchParams(location.hash.slice(1)).get("search") : "";
  show();
  if (searching) input.focus();
  else if (wasHidden) document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

input.addEventListener("input", () => {
  history.replaceState(null, "", input.value ? SEARCH_MARK + encodeURIComponent(input.value) : location.pathname);
  show();
});
input.addEventListener("keydown", ({ key }) => key === "Enter" && found.querySelector("a")?.click());
addEventListener("hashchange", followAddress);
input.hidden = false;
followAddress();
