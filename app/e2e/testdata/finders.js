// Finds and works elements as a user names them. The harness puts this before every expression.
const e2e = (() => {
  const CONTROLS = "button, a[href], summary, label, input:is([type=checkbox], [type=radio], [type=button], [type=submit]), " +
    "[role=button], [role=tab], [role=link], [role=menuitem], [role=option], [role=checkbox], [role=radio], [role=switch]";

  /** @param {string | null | undefined} text */
  const tidy = (text) => (text ?? "").replace(/\s+/g, " ").trim();

  /** @param {Element} element */
  const usable = (element) =>
    element.checkVisibility({ visibilityProperty: true }) && !element.matches(":disabled, [aria-disabled=true]");

  /** A label's own words, without the options of a list inside it. @param {Element} label */
  function labelText(label) {
    const copy = label.cloneNode(true);
    copy.querySelectorAll("select, textarea").forEach((field) => field.remove());
    return copy.textContent;
  }

  /** @param {Element} element */
  function names(element) {
    const labelledBy = tidy(element.getAttribute("aria-labelledby")).split(" ");
    return [
      labelledBy.map((id) => document.getElementById(id)?.textContent ?? "").join(" "),
      element.getAttribute("aria-label"),
      ...[...(element.labels ?? [])].map(labelText),
      element.matches("select, textarea") ? "" : element.innerText ?? element.textContent,
      element.getAttribute("title"),
    ].map(tidy);
  }

  /**
   * A control with exactly this name is waited for while it is disabled, not passed over for a longer name.
   * @param {string} selector @param {string} name @param {(element: Element) => boolean} accept
   */
  function find(selector, name, accept = usable) {
    if (name.startsWith("css:")) return [...document.querySelectorAll(name.slice(4))].find(accept);
    const all = [...document.querySelectorAll(selector)].filter((element) => accept(element) || element.checkVisibility());
    const exact = all.filter((element) => names(element).includes(name));
    const starts = (element) => names(element).some((text) => text.startsWith(name));
    return (exact.length > 0 ? exact : all.filter(starts)).find(accept);
  }

  /** Lets the page draw what the last event changed. */
  const frames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));

  /** @param {Element} field */
  async function announceChange(field) {
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
    await frames();
    return true;
  }

  return {
    frames,
    shows: (text) => tidy(document.body.innerText).includes(tidy(text)),
    control: (name) => find(CONTROLS, name),
    field: (label) => find("input, select, textarea", label),
    fileInput: (label) => find("input[type=file]", label, (input) => !input.disabled),

    /** A new connection to the database that the page has made. @returns {Promise<IDBDatabase>} */
    database: () => new Promise((resolve) => { indexedDB.open("eonlab").onsuccess = ({ target }) => resolve(target.result); }),

    /** The middle of an element, if it is at rest there and uncovered. */
    async clickPoint(element) {
      if (!element) return undefined;
      const middle = () => {
        const box = element.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
      };
      const uncovered = (point) => element.contains(document.elementFromPoint(...point));
      if (!uncovered(middle())) element.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
      const point = middle();
      await frames();
      return String(point) === String(middle()) && uncovered(point) ? point : undefined;
    },

    choose(select, wanted) {
      const options = [...select.options];
      const option = options.find((o) => o.value === wanted || tidy(o.text) === wanted) ??
        options.find((o) => tidy(o.text).startsWith(wanted));
      if (!option) return false;
      option.selected = true;
      return announceChange(select);
    },

    transfer(name, base64) {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return transfer;
    },

    upload(input, transfer) {
      if (!input) return false;
      input.files = transfer.files;
      return announceChange(input);
    },

    drop(element, dataTransfer) {
      for (const type of ["dragenter", "dragover", "drop"]) {
        element?.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      }
      return Boolean(element);
    },
  };
})();
