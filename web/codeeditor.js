// Gives a text area line numbers, colours and Python's indentation. The text area stays on top, with clear letters, so
// that typing, selecting, undoing and screen readers are the browser's own. Package ui/codeeditor draws its parts.

const CODE_INDENT = "    ";
const CODE_TOKENS = new RegExp([
  /(#.*)/,
  /("""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?)/,
  /\b(and|break|continue|def|elif|else|for|from|if|import|in|lambda|not|or|pass|return|while)\b/,
  /\b(\d+\.?\d*(?:e[+-]?\d+)?|None|True|False)\b/,
  /\b([A-Za-z_]\w*)(?=\()/,
].map((pattern) => pattern.source).join("|"), "g");
const CODE_CLASSES = ["comment", "string", "keyword", "constant", "call"];

/**
 * @param {string} className
 * @param {string} text
 */
function codeSpan(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

/** @param {string} text */
function colouredCode(text) {
  const parts = document.createDocumentFragment();
  let copied = 0;
  for (const match of text.matchAll(CODE_TOKENS)) {
    const kind = match.slice(1).findIndex((group) => group !== undefined);
    parts.append(text.slice(copied, match.index), codeSpan(CODE_CLASSES[kind], match[0]));
    copied = match.index + match[0].length;
  }
  parts.append(text.slice(copied), "\n"); // or an empty last line would have no height
  return parts;
}

/** @param {HTMLTextAreaElement} area */
function paintCode(area) {
  const editor = area.closest(".code-editor");
  const colours = editor.querySelector(".code-colours");
  if (colours.textContent === `${area.value}\n`) return;
  colours.replaceChildren(colouredCode(area.value));
  editor.querySelector(".code-numbers").textContent = area.value.split("\n").map((_, i) => i + 1).join("\n");
}

/**
 * Replaces a range as typing would, so that Undo takes it back.
 * @param {HTMLTextAreaElement} area
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
function typeCode(area, start, end, text) {
  area.setSelectionRange(start, end);
  if (document.execCommand(text === "" ? "delete" : "insertText", false, text)) return;
  area.setRangeText(text, start, end, "end");
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Changes each line that the selection touches.
 * @param {HTMLTextAreaElement} area
 * @param {(lines: string[]) => string[]} change
 */
function changeCodeLines(area, change) {
  const { value, selectionStart, selectionEnd } = area;
  const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
  const end = `${value}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1));
  const before = value.slice(start, end), after = change(before.split("\n")).join("\n");
  if (after === before) return;
  typeCode(area, start, end, after);
  const caret = Math.max(start, selectionStart + after.length - before.length);
  if (selectionStart === selectionEnd) area.setSelectionRange(caret, caret);
  else area.setSelectionRange(start, start + after.length);
}

/** @param {string[]} lines */
function toggleComments(lines) {
  const isComment = lines.every((line) => /^\s*(#|$)/.test(line));
  return lines.map((line) => isComment ? line.replace(/# ?/, "") : line.replace(/^\s*(?=\S)/, "$&# "));
}

/**
 * Reports whether it has dealt with the key.
 * @param {HTMLTextAreaElement} area
 * @param {KeyboardEvent} event
 */
function pressCodeKey(area, { key, shiftKey, ctrlKey, metaKey, altKey }) {
  const { value, selectionStart: start, selectionEnd: end } = area;
  const before = value.slice(value.slice(0, start).lastIndexOf("\n") + 1, start);
  if (ctrlKey || metaKey || altKey) {
    if (key === "/") changeCodeLines(area, toggleComments);
    return key === "/";
  }
  if (key === "Tab" && shiftKey) {
    changeCodeLines(area, (lines) => lines.map((line) => line.replace(/^( {1,4}|\t)/, "")));
  } else if (key === "Tab" && start !== end) {
    changeCodeLines(area, (lines) => lines.map((line) => CODE_INDENT + line));
  } else if (key === "Tab") {
    typeCode(area, start, end, CODE_INDENT.slice(before.length % 4));
  } else if (key === "Enter") {
    let indent = before.match(/^\s*/)[0];
    if (/^[^#]*:\s*(#.*)?$/.test(before)) indent += CODE_INDENT;
    else if (/^\s*(return|pass|break|continue)\b[^([{]*$/.test(before)) indent = indent.slice(CODE_INDENT.length);
    typeCode(area, start, end, `\n${indent}`);
  } else if (key === "Backspace" && start === end && /^ +$/.test(before)) {
    typeCode(area, start - (before.length % 4 || 4), end, "");
  } else {
    return false;
  }
  return true;
}

/** @type {WeakSet<HTMLTextAreaElement>} */
const codeAreas = new WeakSet();

/** @param {HTMLTextAreaElement} area */
function listenToCode(area) {
  let leaving = false; // After Escape, Tab moves on, so that the keyboard is not trapped.
  area.addEventListener("keydown", (event) => {
    if (!area.closest(".code-editor") || event.isComposing || event.key === "Shift") return;
    if (!(leaving && event.key === "Tab") && pressCodeKey(area, event)) event.preventDefault();
    leaving = event.key === "Escape";
    if (leaving) event.stopPropagation();
  });
  area.addEventListener("input", () => area.closest(".code-editor") && paintCode(area));
  // The browser scrolls it to the caret before it has grown; the box around it does the scrolling.
  area.addEventListener("scroll", () => area.closest(".code-editor") && area.scrollTo(0, 0));
}

/**
 * The page calls this after each drawing of an editor.
 * @param {string} id of the text area
 */
function showCode(id) {
  const area = /** @type {HTMLTextAreaElement | null} */ (document.getElementById(id));
  if (!area) return;
  if (!codeAreas.has(area)) listenToCode(area);
  codeAreas.add(area);
  paintCode(area);
}

/**
 * Puts the caret at the end of a line, and that in sight.
 * @param {string} id of the text area
 * @param {string} before its text up to there
 */
function showCodeLine(id, before) {
  const area = /** @type {HTMLTextAreaElement} */ (document.getElementById(id));
  area.setSelectionRange(before.length, before.length);
  area.focus({ preventScroll: true });
  area.closest(".code-editor").querySelector(".code-mark")?.scrollIntoView({ block: "center" });
}
