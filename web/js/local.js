/* exported setDraft, dropDraft, takeDraft, notation, setNotation */
// The little that is kept in localStorage: the way of writing numbers, and what was typed as the page closed.

/** By slot: work that the database does not hold yet. @type {Map<string, CaseTexts>} */
const drafts = new Map();

/**
 * A browser may refuse any use of it.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function locally(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

// The database may not finish a write once the page is leaving, but localStorage does.
addEventListener("pagehide", () => {
  for (const [slot, draft] of drafts)
    locally((storage) => storage.setItem(`tieline draft ${slot}`, JSON.stringify(draft)));
});

/** @type {(slot: string, draft: CaseTexts) => void} */
const setDraft = (slot, draft) => void drafts.set(slot, draft);

/**
 * @param {string} slot
 * @param {CaseTexts} [stored] A draft that is newer than this stays.
 */
function dropDraft(slot, stored) {
  const draft = drafts.get(slot);
  if (!stored || (draft?.text === stored.text && draft.baseline === stored.baseline))
    drafts.delete(slot);
  locally((storage) => storage.removeItem(`tieline draft ${slot}`));
}

/** @type {(slot: string) => CaseTexts | undefined} */
const takeDraft = (slot) =>
  locally((storage) => {
    const text = storage.getItem(`tieline draft ${slot}`);
    storage.removeItem(`tieline draft ${slot}`);
    return JSON.parse(text ?? "null");
  });

/** The user's choice, or else what the browser's language does. @returns {string} */
function notation() {
  const hasComma = locally(() =>
    new Intl.NumberFormat(navigator.language).format(0.5).includes(","),
  );
  return (
    locally((storage) => storage.getItem("tieline notation")) ?? (hasComma ? "comma" : "point")
  );
}

/** @type {(id: string) => void} */
const setNotation = (id) => locally((storage) => storage.setItem("tieline notation", id));
