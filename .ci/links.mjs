// Checks that every link resolves, anchors included: those of the repository's Markdown files, and
// those in and into the guide as rustdoc rendered it. Links to other sites are not followed.
//
// usage, in the repository's root: node .ci/links.mjs RUSTDOC_OUTPUT
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const PUBLISHED = "https://docs.rs/dcbor-runtime/latest/";
const rendered = process.argv[2];
const faults = [];
let checked = 0;

const read = (file) => readFileSync(file, "utf8");
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const withoutBlocks = (file) => read(file).replace(/^```[^]*?^```$/gm, "");

function anchors(file) {
  if (file.endsWith(".html")) return captures(read(file), / id="([^"]*)"/g);
  // As GitHub makes them: a heading that is repeated gets a number.
  const seen = new Map();
  return captures(withoutBlocks(file), /^#+ (.*)$/gm).map((heading) => {
    const slug = heading.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    const earlier = seen.get(slug) ?? 0;
    seen.set(slug, earlier + 1);
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function check(from, link) {
  const published = link.startsWith(PUBLISHED);
  if (!published && /^(https?|data):/.test(link)) return;
  const [path, anchor] = link.replace(PUBLISHED, "").split("#").map(decodeURIComponent);
  const file = path ? join(published ? rendered : dirname(from), path) : from;
  checked++;
  if (!existsSync(file)) faults.push(`${from}: ${link} leads to no file`);
  else if (anchor && !anchors(file).includes(anchor)) faults.push(`${from}: ${link} leads to no heading`);
}

function checkMarkdown(file) {
  const text = withoutBlocks(file).replace(/`[^`]*`/g, "code");
  const labels = captures(text, /^\[([^\]]+)\]: /gm);
  for (const label of captures(text, /\]\[([^\]]+)\]/g)) {
    if (!labels.includes(label)) faults.push(`${file}: the label [${label}] is not defined`);
  }
  for (const link of [...captures(text, /\]\(([^)\s]+)/g), ...captures(text, /^\[[^\]]+\]: (\S+)/gm)]) {
    check(file, link);
  }
}

function checkRendered(file, inGuide) {
  const text = read(file).replace(/^[^]*?<main/, "");
  for (const link of captures(text, /<(?:a|img) (?:[^>]* )?(?:href|src)="([^"]*)"/g)) {
    // A link to the source has a range of lines, which is no anchor.
    if ((inGuide || link.includes("guide/")) && !link.includes("/src/")) check(file, link);
  }
}

const crate = join(rendered, "dcbor_runtime");
const tracked = execFileSync("git", ["ls-files", "*.md", ":!dcbor-runtime/docs/links.md"], { encoding: "utf8" });
for (const file of tracked.trim().split("\n")) {
  checkMarkdown(file);
  const page = basename(file, ".md");
  if (dirname(file) === "dcbor-runtime/docs" && !existsSync(join(crate, "guide", page))) {
    faults.push(`${file} is not in dcbor-runtime/src/guide.rs`);
  }
}
for (const page of readdirSync(crate, { recursive: true }).filter((page) => page.endsWith(".html"))) {
  checkRendered(join(crate, page), page.startsWith("guide"));
}

if (faults.length) {
  console.error(faults.join("\n"));
  console.error("A page of the guide links to another by a label, which dcbor-runtime/docs/links.md defines too.");
  process.exit(1);
}
console.log(`${checked} links resolve`);
