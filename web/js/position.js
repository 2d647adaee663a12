/* exported restoreScroll, keepFocus */
// Where the user is on the page: the scroll position of each entry in the browser's history, and the focus.

/** How long a page may take to grow to its old height. */
const RESTORE_MS = 2000;
/** By history entry. @type {Map<number, number>} */
const scrollPositions = new Map();
/** The entry that is on show. */
let shownEntry = 0;
let restoringUntil = 0;

function noteScroll() {
  if (history.state?.entry === shownEntry && performance.now() > restoringUntil)
    scrollPositions.set(shownEntry, scrollY);
}

// The browser knows the height of a page that is a file of its own, and the others grow as they are drawn.
if (!document.documentElement.dataset.folder) history.scrollRestoration = "manual";
addEventListener("scroll", noteScroll);
addEventListener("click", noteScroll, true);
addEventListener("beforeunload", () =>
  history.replaceState({ ...history.state, top: scrollY }, ""),
);
for (const type of ["wheel", "touchstart", "pointerdown", "keydown"])
  addEventListener(type, () => (restoringUntil = 0), { capture: true, passive: true });

/** Called once a route is drawn. Says whether the user has been here before, and so is taken back to where they were. */
function restoreScroll() {
  if (!history.state?.entry) history.replaceState({ entry: 1 + Math.random() }, "");
  const entry = (shownEntry = history.state.entry);
  /** @type {number | undefined} */
  const top = scrollPositions.get(entry) ?? history.state.top;
  restoringUntil = top ? performance.now() + RESTORE_MS : 0;
  const follow = () => {
    if (entry !== shownEntry || performance.now() > restoringUntil) return;
    scrollTo(0, top ?? 0);
    if (Math.abs(scrollY - (top ?? 0)) < 1 && !document.querySelector('[aria-busy="true"]'))
      restoringUntil = 0;
    else requestAnimationFrame(follow);
  };
  follow();
  return Boolean(top);
}

/** When the element with the focus is removed, the focus goes to its successor of the same id, or to what was around it. */
function keepFocus() {
  /** The focused element, then each one around it. @type {HTMLElement[]} */
  let path = [];
  addEventListener("focusin", (event) => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  });
  addEventListener("focusout", () =>
    setTimeout(() => {
      if (path[0]?.isConnected && document.activeElement === document.body) path = [];
    }),
  );
  new MutationObserver(() => {
    if (path.length === 0 || path[0].isConnected || document.activeElement !== document.body)
      return;
    const next =
      document.getElementById(path[0].id) ??
      path.find(
        (element) => element.isConnected && element.matches("[tabindex], section, .result"),
      );
    if (next && next.tabIndex < 0) next.tabIndex = -1;
    next?.focus({ preventScroll: true });
  }).observe(document.body, { childList: true, subtree: true });
}
