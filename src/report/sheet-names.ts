/** Free names for a set of new sheets. If any is taken they all get the same number, so a run stays together. */
export function freeSheetNames(wanted: string[], taken: string[]): string[] {
  const used = new Set(["history", ...taken.map((name) => name.toLowerCase())]);
  const legal = (name: string, suffix: string) =>
    (name
      .replace(/[\\/?*:[\]]/g, " ")
      .slice(0, 31 - suffix.length)
      .replace(/^['\s]+|['\s]+$/g, "") || "Sheet") + suffix;
  const numbered = (name: string, copy: number) => legal(name, copy === 1 ? "" : ` (${copy})`);
  const isFree = (name: string) => !used.has(name.toLowerCase());

  let copy = 1;
  while (!wanted.every((name) => isFree(numbered(name, copy)))) copy++;
  return wanted.map((name) => {
    let own = copy;
    while (!isFree(numbered(name, own))) own++;
    used.add(numbered(name, own).toLowerCase());
    return numbered(name, own);
  });
}
