/* exported clearForTakeover */
// A public page is on screen before its wasm. The app then draws the same markup, and the reader keeps their place.

/**
 * Empties the element that the app draws in.
 * @param {HTMLElement} root
 * @returns {() => void} To be called once it is drawn.
 */
function clearForTakeover(root) {
  /** @type {(selector: string) => string[]} */
  const ids = (selector) => [...root.querySelectorAll(selector)].map((element) => element.id);
  const stops = () => [
    .../** @type {NodeListOf<HTMLElement>} */ (
      root.querySelectorAll("a, summary, input, .scroll, [id][tabindex]")
    ),
  ];
  const [open, chosen, top] = [ids("details[open]"), ids("input:checked"), scrollY];
  const focused = stops().findIndex((element) => element === document.activeElement);
  const isPublic = document.documentElement.dataset.folder !== undefined;
  // Offline, a public page may come without its text, and so without the part that its address names.
  const wasBlank = document.getElementById("starting") !== null;
  root.replaceChildren();
  return () => {
    if (!isPublic) return;
    if (wasBlank) return showNamedPart();
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    for (const id of chosen) document.getElementById(id)?.click();
    stops()[focused]?.focus({ preventScroll: true });
    scrollTo(0, top);
  };
}

function showNamedPart() {
  document.getElementById(location.hash.slice(1).split("?")[0])?.scrollIntoView();
}

// A browser finds no part by an address that has choices after the anchor.
if (document.documentElement.dataset.folder && location.hash.includes("?")) showNamedPart();
