// Copies a part of the page for a report, as the blocks of package store. It reads what is on show, so a new chart or
// table needs no code here. Controls are left out, and a list to choose from gives the entry that is chosen.

/**
 * @typedef {{text: string, svg?: string, columns?: number, strong?: boolean}} Cell
 * @typedef {{kind: string, text?: string, svg?: string, rows?: Cell[][], headRows?: number}} Block
 */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
// Cautions go into a report by themselves, and in full.
const NOT_FOR_REPORTS = ".screen-only, .unreported, .cautions, .notice, .invitation, .read-out, .check, progress, textarea, input, title";
const INHERITED_STYLES = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-linecap",
  "stroke-linejoin", "paint-order", "font-size", "font-weight", "font-style", "text-anchor"];
const OWN_STYLES = { opacity: "1", rx: "auto" }; // with the values that go without saying

/** @param {Element} element */
const isLeftOut = (element) => element.matches(NOT_FOR_REPORTS) || getComputedStyle(element).display === "none";

/**
 * Runs read with the dark theme's rules turned off, since a report is for white paper. Nothing is painted meanwhile.
 * @template T
 * @param {() => T} read
 */
function inLightTheme(read) {
  const dark = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSMediaRule && rule.media.mediaText.includes("dark"));
  const conditions = dark.map((rule) => rule.media.mediaText);
  dark.forEach((rule) => { rule.media.mediaText = "not all"; });
  try {
    return read();
  } finally {
    dark.forEach((rule, i) => { rule.media.mediaText = conditions[i]; });
  }
}

/**
 * Copies a drawing with its styles as attributes, so that it needs no stylesheet.
 * @param {Element} element
 * @param {Record<string, string>} inherited
 */
function styledCopy(element, inherited) {
  const copy = /** @type {Element} */ (element.cloneNode(false)), computed = getComputedStyle(element), styles = {};
  for (const name of copy.getAttributeNames()) {
    if (/^(class|aria-|data-|tabindex|role)/.test(name)) copy.removeAttribute(name);
  }
  for (const name of [...INHERITED_STYLES, ...Object.keys(OWN_STYLES)]) {
    styles[name] = computed.getPropertyValue(name).replaceAll('"', "");
    if (!styles[name] || styles[name] === (OWN_STYLES[name] ?? inherited[name])) copy.removeAttribute(name);
    else copy.setAttribute(name, styles[name]);
  }
  for (const child of element.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!isLeftOut(child)) copy.append(styledCopy(child, styles));
  }
  return copy;
}

/**
 * Makes one picture of drawings and canvases that lie over each other.
 * @param {Element} frame
 * @param {Element[]} layers
 */
function pictureOf(frame, layers) {
  const box = frame.getBoundingClientRect(), picture = document.createElementNS(SVG_NAMESPACE, "svg");
  const set = (element, attributes) => Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  let height = 0; // a frame may have room to spare below
  for (const layer of layers) {
    const at = layer.getBoundingClientRect(), isCanvas = layer instanceof HTMLCanvasElement;
    const copy = isCanvas ? document.createElementNS(SVG_NAMESPACE, "image") : styledCopy(layer, {});
    if (isCanvas) set(copy, { href: layer.toDataURL("image/png"), preserveAspectRatio: "none" });
    set(copy, { x: at.left - box.left, y: at.top - box.top, width: at.width, height: at.height });
    picture.append(copy);
    height = Math.max(height, Math.min(at.bottom, box.bottom) - box.top);
  }
  set(picture, { width: box.width, height, viewBox: `0 0 ${box.width} ${height}`, "font-family": "system-ui, Segoe UI, Helvetica, Arial, sans-serif" });
  return new XMLSerializer().serializeToString(picture);
}

/** @param {Node} node @returns {string} */
function rawText(node) {
  if (!(node instanceof Element)) return node.textContent ?? "";
  if (isLeftOut(node) || node instanceof SVGElement || node.matches(".button:not(th *, td *)")) return "";
  if (node instanceof HTMLSelectElement) return ` ${node.selectedOptions[0]?.text ?? ""} `;
  const text = [...node.childNodes].map(rawText).join("");
  if (node.matches("p > .badge:first-child")) return `${text}.`; // a verdict, which its sentence follows
  return getComputedStyle(node).display === "inline" ? text : ` ${text} `;
}

/** @param {Node} node */
const textOf = (node) => rawText(node).replace(/\s+/g, " ").trim();

/** @param {Element} element @returns {Cell} */
function cellOf(element) {
  const swatch = element.querySelector("svg");
  return {
    text: textOf(element), svg: swatch?.getClientRects().length ? pictureOf(swatch, [swatch]) : undefined,
    columns: element.colSpan > 1 ? element.colSpan : undefined, strong: Boolean(element.querySelector(".best")),
  };
}

/** @param {Element} element @returns {Block[]} */
function blocksOf(element) {
  if (isLeftOut(element)) return [];
  const shown = (elements) => [...elements].filter((part) => !isLeftOut(part));
  if (element.matches("svg, .watch-box")) {
    const layers = element.matches("svg") ? [element] : shown(element.querySelectorAll("canvas, svg:not(svg *)"));
    const text = element.getAttribute("aria-label") ?? layers[0]?.getAttribute("aria-label") ?? "";
    return layers.length > 0 ? [{ kind: "picture", text, svg: pictureOf(element, layers) }] : [];
  }
  if (element instanceof HTMLTableElement) {
    const rows = shown(element.rows).map((row) => shown(row.cells).map(cellOf));
    return [...(element.caption ? blocksOf(element.caption) : []), { kind: "table", rows, headRows: element.tHead?.rows.length }];
  }
  if (element.matches("dl")) {
    const rows = [];
    for (const part of shown(element.querySelectorAll("dt, dd"))) {
      if (part.matches("dt")) rows.push([]);
      const cell = cellOf(part);
      rows.at(-1)?.push(part.matches("dd + dd") && cell.text ? { text: `(${cell.text})` } : cell);
    }
    return [{ kind: "pairs", rows }];
  }
  if (element.matches(".watch-legend")) {
    return element.children.length > 0 ? [{ kind: "legend", rows: [shown(element.children).map(cellOf)] }] : [];
  }
  const isLine = element.matches("h1, h2, h3, p, li, caption, select, .row:not(.spread)") || element.children.length === 0;
  if (!isLine || element.querySelector("table, dl, svg.chart, svg.map")) return [...element.children].flatMap(blocksOf);
  const text = textOf(element), isHeading = element.matches("h1, h2, h3") || element.querySelector("h2, h3");
  return text ? [{ kind: isHeading ? "heading" : element.matches(".hint, caption") ? "hint" : "text", text }] : [];
}

/**
 * @param {Element} control one that stands in the card to copy, unless a selector names the parts
 * @param {string} selector
 * @returns {string} the blocks as JSON
 */
function snapshot(control, selector) {
  const parts = selector ? [...document.querySelectorAll(selector)] : [control.closest(".card")];
  return JSON.stringify(inLightTheme(() => parts.flatMap(blocksOf)));
}
