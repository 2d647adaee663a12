/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @type {(value: number) => string} */
export const short = (value) => value.toFixed(value < 100 ? 1 : 0);

/**
 * Prints one measurement, and its target if it has one.
 * @param {string} what
 * @param {string} figure
 * @param {[string, boolean]} [target] Its wording, and whether it is met.
 */
export function report(what, figure, target) {
  console.log(
    `${target ? (target[1] ? "met   " : "MISSED") : "      "}  ${what}: ${figure}${target ? ` (target: ${target[0]})` : ""}`,
  );
}
