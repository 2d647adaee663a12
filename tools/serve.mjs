// A static server on this machine only, for `make run`, the browser tests and the benchmark.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} folder
 * @param {number} port 0 takes any free one.
 * @returns {Promise<{ server: import("node:http").Server, address: string }>}
 */
export function serve(folder, port = 0) {
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url ?? "/", "http://localhost").pathname).replace(
      /[\\/]$/,
      "/index.html",
    );
    if (!extname(path) && existsSync(join(folder, path, "index.html"))) {
      return void response.writeHead(301, { Location: `${basename(path)}/` }).end();
    }
    const content = await readFile(join(folder, path)).catch(() => null);
    const caching = path.includes("assets-") ? "max-age=31536000, immutable" : "no-cache";
    response.writeHead(
      content ? 200 : 404,
      content
        ? { "Content-Type": TYPES[extname(path)] ?? "text/plain", "Cache-Control": caching }
        : {},
    );
    response.end(content ?? "Not found");
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      resolve({
        server,
        address: `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`,
      });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 8080);
  await serve("dist", port).then(
    ({ address }) => console.log(`Tieline is at ${address} (Ctrl+C stops it).`),
    (error) => {
      console.error(
        `Port ${port} cannot be used (${error.code}). Choose another: make run PORT=8081`,
      );
      process.exitCode = 1;
    },
  );
}
