/* exported chartSvg */
// Turns a chart on the page into an SVG file that stands alone.

const SVG = "http://www.w3.org/2000/svg";
const COPIED_STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "paint-order",
  "font-size",
  "font-weight",
  "text-anchor",
];
const PADDING = 16;
const LINE_HEIGHT = 18;

/**
 * @param {string} text
 * @param {number} length The most characters on a line.
 */
function wrapped(text, length) {
  return text.match(new RegExp(String.raw`\S.{0,${length}}(?=\s|$)`, "g")) ?? [];
}

/**
 * @param {Element} figure
 * @param {string} footnote
 */
function chartSvg(figure, footnote) {
  const drawing = /** @type {SVGSVGElement} */ (figure.querySelector(".drawing svg"));
  const { width, height } = drawing.viewBox.baseVal;
  const page = getComputedStyle(document.body);
  const svg = document.createElementNS(SVG, "svg");
  let y = PADDING;

  /** @type {(name: string, attributes: Record<string, string | number>, text?: string) => Element} */
  const add = (name, attributes, text = "") => {
    const element = svg.appendChild(document.createElementNS(SVG, name));
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, String(value)));
    element.textContent = text;
    return element;
  };
  /** @type {(text: string, size: number) => void} */
  const write = (text, size) => {
    for (const line of wrapped(text, Math.floor(width / (size * 0.58)))) {
      add("text", { x: PADDING, y: (y += LINE_HEIGHT), fill: page.color, "font-size": size }, line);
    }
  };

  const title = figure.querySelector("figcaption")?.textContent ?? "";
  add("title", {}, title);
  add("rect", { width: "100%", height: "100%", fill: page.backgroundColor });
  write(title, 16);
  let x = width;
  for (const swatch of figure.querySelectorAll(".swatch")) {
    const label = swatch.parentElement?.textContent ?? "";
    const room = 30 + label.length * 6.5;
    if (x + room > width) [x, y] = [PADDING, y + LINE_HEIGHT + 4];
    const look = {
      "stroke-width": swatch.matches(".line") ? 2 : 10,
      "stroke-dasharray": swatch.matches(".dashed") ? "4 3" : "none",
    };
    add("path", { d: `M${x} ${y - 4}h11`, stroke: getComputedStyle(swatch).color, ...look });
    add("text", { x: x + 16, y, fill: page.color, "font-size": 12 }, label);
    x += room;
  }
  const group = add("g", { transform: `translate(${PADDING} ${y + PADDING})` });
  for (const part of drawing.querySelectorAll(":scope > :not(.cursor)")) {
    const copy = /** @type {Element} */ (group.appendChild(part.cloneNode(true)));
    const style = getComputedStyle(part);
    COPIED_STYLES.forEach((name) => copy.setAttribute(name, style.getPropertyValue(name)));
  }
  y += PADDING + height;
  write(footnote, 11);
  svg.setAttribute("viewBox", `0 0 ${width + 2 * PADDING} ${y + PADDING}`);
  svg.setAttribute("font-family", "sans-serif");
  return new XMLSerializer().serializeToString(svg);
}
