// The HTML documents: the app's own, each public page, and the single file.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

/** @import { Built, Page } from "./built.mjs" */

const HOSTED =
  "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; connect-src 'self'; manifest-src 'self'; worker-src 'self' blob:";
/** Where the site will be, if that is known. Search engines and link previews want whole addresses. */
const PUBLIC_ADDRESS = process.env.TIELINE_ADDRESS?.replace(/\/?$/, "/");

/** @type {(content: string | Buffer) => string} */
export const integrity = (content) =>
  `sha256-${createHash("sha256").update(content).digest("base64")}`;
/** @type {(text: string) => string} */
const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/**
 * Whatever is not named here is refused, so no script can send anything anywhere.
 * @type {(allowed: string) => string}
 */
const policy = (allowed) =>
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${allowed}; base-uri 'none'; form-action 'none'">`;

/**
 * @param {Built} built
 * @param {{ attributes: string, head: string[], body?: string, end: string }} parts Without a body it has the template's.
 */
function fill({ template }, { attributes, head, body, end }) {
  const drawn = body
    ? template.replace(/<body>[^]*<\/body>/, () => `<body>\n<div id="app">${body}</div>\n</body>`)
    : template;
  return drawn
    .replace('<html lang="en">', () => `<html ${attributes}>`)
    .replace("</head>", () => `${head.filter(Boolean).join("\n")}\n</head>`)
    .replace("</body>", () => `${end}\n</body>`);
}

/** @type {(page: Page) => string[]} */
const naming = ({ title, description }) => [
  `<title>${escaped(title)}</title>`,
  `<meta name="description" content="${escaped(description)}">`,
];

/** @type {(assets: string, root: string) => string[]} */
const fittings = (assets, root) => [
  `<link rel="icon" href="${root}${assets}/icon.svg">`,
  `<link rel="manifest" href="${root}manifest.webmanifest">`,
  `<link rel="stylesheet" href="${root}${assets}/style.css">`,
];

/**
 * @param {Built} built
 * @param {string} assets The name of this version's folder.
 * @param {Page} page
 * @param {string} root The way up to the site's root.
 */
function hostedHead(built, assets, page, root) {
  const site = PUBLIC_ADDRESS ?? root;
  const translations = built.pages.filter(
    ({ folder, language }) => folder.replace(language, page.language) === page.folder,
  );
  const preview = {
    type: "website",
    site_name: "Tieline",
    title: page.title,
    description: page.description,
    image: `${site}${assets}/icon-512.png`,
    ...(PUBLIC_ADDRESS && { url: site + page.folder }),
  };
  return [
    // Trunk's reloader is an inline script that opens a socket.
    built.reloader ? "" : policy(HOSTED),
    ...naming(page),
    ...Object.entries(preview).map(
      ([name, value]) => `<meta property="og:${name}" content="${escaped(value)}">`,
    ),
    '<meta name="twitter:card" content="summary">',
    `<link rel="canonical" href="${site}${page.folder}">`,
    ...translations.map(
      ({ folder, language }) =>
        `<link rel="alternate" hreflang="${language}" href="${site}${folder}">`,
    ),
    ...fittings(assets, root),
  ];
}

/** It has every `#/` route. Without scripts it leads to the public pages. @type {(built: Built, assets: string) => string} */
export function appDocument(built, assets) {
  const homes = built.pages.filter(({ folder, language }) => folder === `${language}/`);
  const links = homes.map(
    ({ folder, language, title }) =>
      `<p><a href="${folder}" lang="${language}">${escaped(title)}</a></p>`,
  );
  const html = fill(built, {
    attributes: 'lang="en"',
    head: hostedHead(built, assets, homes[0], ""),
    end: `<script src="${assets}/app.js"></script>${built.reloader}`,
  });
  return html.replace("</noscript>", () => `${links.join("")}</noscript>`);
}

/** @type {(built: Built, assets: string, page: Page) => string} */
export function publicDocument(built, assets, page) {
  const root = page.folder.replace(/[^/]+/g, "..");
  return fill(built, {
    attributes: `lang="${page.language}" data-folder="${page.folder}"`,
    head: hostedHead(built, assets, page, root),
    body: page.body,
    end: `<script defer src="${root}${assets}/app.js"></script>${built.reloader}`,
  });
}

/**
 * Any public page, for the app to draw. The service worker fills in `{folder}` and `{root}`.
 * @type {(built: Built, assets: string) => string}
 */
export function blankDocument(built, assets) {
  return fill(built, {
    attributes: 'lang="en" data-folder="{folder}"',
    head: [policy(HOSTED), ...naming(built.pages[0]), ...fittings(assets, "{root}")],
    end: `<script src="{root}${assets}/app.js"></script>`,
  });
}

/** @type {(built: Built) => string} */
export function singleFile(built) {
  const script = built.script.replaceAll("</script", String.raw`<\/script`);
  const packed = gzipSync(built.module, { level: 9 }).toString("base64");
  return fill(built, {
    attributes: 'lang="en" data-single-file',
    head: [
      policy(
        `script-src '${integrity(script)}' 'wasm-unsafe-eval'; style-src '${integrity(built.style)}'; img-src data:; worker-src blob:`,
      ),
      ...naming(built.pages[0]),
      `<link rel="icon" href="data:image/svg+xml;base64,${built.icons["icon.svg"].toString("base64")}">`,
      `<style>${built.style}</style>`,
    ],
    end: `<script type="application/gzip" id="module">${packed}</script>\n<script>${script}</script>`,
  });
}
