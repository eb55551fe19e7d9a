// Names come from strangers' files and links, and reach the page inside any sentence. They are stored as they came,
// and made harmless here, in one place, before the browser paints or prints them.

// Marks, embeddings, overrides and isolates, which can reverse all that follows them.
const DIRECTION_CONTROLS = /\p{Bidi_Control}/gu;
const OTHER_CONTROLS = /(?![\t\n])[\p{Cc}\u2028\u2029]/gu;
// Words in a right-to-left script would draw the dashes and numbers after them into their own order.
const RIGHT_TO_LEFT_WORDS = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc](?:[ '"\-\u200c\u200d]?[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])*/g;
const LEFT_TO_RIGHT_MARK = "\u200e";
const MAY_DISTURB = /[\0-\x08\x0b-\x1f\x7f-\x9f\u0590-\u08ff\u200e\u200f\u2028-\u202e\u2066-\u2069\ufb1d-\ufefc]/;

/** @param {string} text */
function printable(text) {
  return text.replace(DIRECTION_CONTROLS, "").replace(OTHER_CONTROLS, " ").replace(RIGHT_TO_LEFT_WORDS, `$&${LEFT_TO_RIGHT_MARK}`);
}

/** @param {Node} root */
function makePrintable(root) {
  if (!MAY_DISTURB.test(root.textContent ?? "")) return;
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = /** @type {Node | null} */ (root); node; node = walker.nextNode()) {
    if (node instanceof Text && node.data !== printable(node.data)) node.data = printable(node.data);
  }
}

function keepTextPrintable() {
  new MutationObserver((changes) => {
    for (const change of changes) {
      if (change.type === "characterData") makePrintable(change.target);
      change.addedNodes.forEach(makePrintable);
    }
  }).observe(document.documentElement, { subtree: true, childList: true, characterData: true });
}
