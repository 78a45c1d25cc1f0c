import { cpSync, readFileSync } from "node:fs";
import { writeIfChanged } from "../files.js";
import { inDist, inRoot, LOCAL_URL } from "../paths.js";

/** The address that the web folder will be served from, checked and ending in a slash. */
export function hostingUrl(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username) {
    throw new Error(`--url must be a plain HTTPS address such as https://example.org/ypr/, not "${text}".`);
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/** What Excel fetches besides the page: the manifest, the function metadata and the icons. */
export function writeAddinFiles({ url }) {
  const readdressed = (path, address) =>
    readFileSync(inRoot(path), "utf8").replaceAll(LOCAL_URL, () => address);
  writeIfChanged(inDist("web/manifest.xml"), readdressed("manifest.xml", url.replaceAll("&", "&amp;")));
  writeIfChanged(inDist("web/functions.json"), readdressed("src/generated/functions.json", url));
  cpSync(inRoot("assets"), inDist("web/assets"), { recursive: true });
}
