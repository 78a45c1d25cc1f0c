import fc from "fast-check";

/** Names that a spreadsheet or the layout could mistake for something else. */
const STATES = ["0", "<10", ">10", "1.5", "15", "=1+1", "NA", "chance", "1-2", "é"];

/** Up to two decisions, six chance nodes and three utilities, in any order, with some probabilities of 0. */
export const randomNetwork = fc.gen().map((draw) => {
  const integer = (min, max) => draw(fc.noBias, fc.integer({ min, max }));
  const some = (items, minLength, most) =>
    draw(fc.noBias, fc.shuffledSubarray(items, { minLength, maxLength: Math.min(most, items.length) }));
  const nodes = [];
  const rowsFor = (parents, row) =>
    Array.from({ length: parents.reduce((count, { states }) => count * states.length, 1) }, row);
  const namesOf = (parents) => parents.map(({ name }) => name);
  for (const name of ["Decision", "Stocking"].slice(0, integer(1, 2))) {
    nodes.push({ kind: "decision", name, states: some(STATES, 2, 3) });
  }
  for (let count = integer(1, 6); count > 0; count--) {
    const [states, parents] = [some(STATES, 1, 3), some(nodes, 0, 3)];
    const probabilities = rowsFor(parents, () => {
      const weights = states.map((_, index) => integer(index === 0 ? 1 : 0, 5));
      return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
    });
    nodes.push({ kind: "chance", name: `Node ${count}`, states, parents: namesOf(parents), probabilities });
  }
  const utilities = Array.from({ length: integer(1, 3) }, (_, index) => {
    const parents = some(nodes, 0, 3);
    const values = rowsFor(parents, () => integer(-100, 99) + 0.5);
    return { kind: "utility", name: `Worth ${index}`, parents: namesOf(parents), utilities: values };
  });
  const evidence = some(nodes, 0, 3).map(({ name, states }) => ({
    node: name,
    state: some(states, 1, 1)[0],
  }));
  const all = [...nodes, ...utilities];
  return { network: { nodes: some(all, all.length, all.length) }, evidence };
});
