// The plainest typed form of entries and rows, which the editors read and write. The server
// reads many more; where text is in one of those, the editors leave it alone.

const token = /"(?:[^"\\]|\\.)*"|[^\s,]+/g;
const notation = /[()[\]{};|:=]|->|→/;

function unquote(text) {
  if (text === "_") return "";
  if (!text.startsWith('"')) return notation.test(text) ? undefined : text;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

// readEntries returns the entries of "1 2", "(1, 2)" or "{1, 2}", and undefined for other text.
export function readEntries(text) {
  const bare = text.trim().replace(/^[([{](.*)[)\]}]$/, "$1");
  const entries = (bare.match(token) ?? []).map(unquote);
  return entries.includes(undefined) ? undefined : entries;
}

export function writeEntry(entry) {
  if (entry === "") return "_";
  return /[\s,"]/.test(entry) || notation.test(entry) ? JSON.stringify(entry) : entry;
}

export function saysNone(text) {
  return /^(none|\{\s*\})$/i.test(text.trim());
}

// readRows returns a row for each line or bracket, and undefined for other text.
export function readRows(text) {
  const lines = text.replace(/^\s*\{(.*)\}\s*$/s, "$1").replace(/\)\s*(,|->|→)?\s*\(/g, ")\n(").split("\n");
  const rows = lines.filter((line) => line.trim() !== "").map(readEntries);
  return rows.includes(undefined) ? undefined : rows;
}

export function writeTuple(entries) {
  return `(${entries.map(writeEntry).join(", ")})`;
}

// readPasted returns the cells of text copied from a spreadsheet, a Markdown table or a list.
export function readPasted(text) {
  const lines = text.replace(/\]\s*,?\s*\[/g, "\n").replace(/[[\]]/g, "").replace(/[\r\n]+$/, "").split(/\r?\n|;/);
  if (text.includes("\t")) return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  const written = lines.filter((line) => line.trim() !== "" && !/^[\s|:-]*---[\s|:-]*$/.test(line));
  return written.map((line) => {
    const cells = line.includes("|") ? line.trim().replace(/^\||\|$/g, "").split("|") : line.trim().split(/[\s,]+/);
    return cells.map((cell) => cell.trim());
  });
}
