import fc from "fast-check";
import { expect, test } from "vitest";
import { networkBeliefs, solveNetwork } from "../../../src/engine/network/solve";
import { randomNetwork } from "./random-network";

/** Every joint state of the network that agrees with the evidence, with its probability and utility. */
function enumerate({ nodes }, evidence) {
  let worlds = [{}];
  for (const { name, states } of nodes.filter((node) => node.states)) {
    worlds = worlds.flatMap((world) => states.map((state) => ({ ...world, [name]: state })));
  }
  const statesOf = (name) => nodes.find((node) => node.name === name).states;
  return worlds
    .filter((world) => evidence.every(({ node, state }) => world[node] === state))
    .map((world) => {
      let [probability, utility] = [1, 0];
      for (const node of nodes.filter(({ parents }) => parents)) {
        const row = node.parents.reduce(
          (at, name) => at * statesOf(name).length + statesOf(name).indexOf(world[name]),
          0,
        );
        if (node.kind === "utility") utility += node.utilities[row];
        else probability *= node.probabilities[row][node.states.indexOf(world[node.name])];
      }
      return { world, probability, utility };
    });
}

const expectation = (worlds, of) =>
  worlds.reduce((total, each) => total + each.probability * of(each), 0) /
  worlds.reduce((total, { probability }) => total + probability, 0);

test("agrees with brute-force enumeration on random networks", () => {
  const seen = { solved: 0, impossible: 0, caused: 0 };
  fc.assert(
    fc.property(randomNetwork, ({ network, evidence }) => {
      const decisions = network.nodes.filter(({ kind }) => kind === "decision");
      const isOpen = ({ name }) => !evidence.some(({ node }) => node === name);
      const isCaused = (name) => {
        const node = network.nodes.find((each) => each.name === name);
        return node.kind === "decision" ? isOpen(node) : node.parents.some(isCaused);
      };
      if (evidence.some(({ node }) => isCaused(node))) {
        seen.caused++;
        return void expect(() => solveNetwork(network, evidence)).toThrow(/cannot be known before deciding/);
      }
      const worlds = enumerate(network, evidence);
      if (worlds.every(({ probability }) => probability === 0)) {
        seen.impossible++;
        return void expect(() => solveNetwork(network, evidence)).toThrow(/impossible: Node/);
      }
      seen.solved++;
      const { choices } = solveNetwork(network, evidence);
      const beliefs = networkBeliefs(network, evidence);
      const highest = Math.max(...choices.map(({ expectedUtility }) => expectedUtility));
      expect(choices).toHaveLength(
        decisions.filter(isOpen).reduce((count, { states }) => count * states.length, 1),
      );
      choices.forEach(({ options, expectedUtility, best }, choice) => {
        const chosen = worlds.filter(({ world }) =>
          decisions.every(({ name }, at) => world[name] === options[at]),
        );
        expect(expectedUtility).toBeCloseTo(
          expectation(chosen, ({ utility }) => utility),
          9,
        );
        expect(best).toBe(highest - expectedUtility < 1e-9);
        for (const { node, states, byChoice } of beliefs) {
          states.forEach((state, index) => {
            const exact = expectation(chosen, ({ world }) => Number(world[node] === state));
            expect(byChoice[choice][index]).toBeCloseTo(exact, 11);
          });
        }
      });
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(seen.solved).toBeGreaterThan(100);
  expect(Math.min(seen.impossible, seen.caused)).toBeGreaterThan(0);
});

const coin = (name, parents, probabilities) => ({
  kind: "chance",
  name,
  states: ["a", "b"],
  parents,
  probabilities,
});

test("solves a chain too long to enumerate", () => {
  const nodes = [coin("0", [], [[1, 0]])];
  for (let year = 1; year < 150; year++)
    nodes.push(
      coin(
        `${year}`,
        [`${year - 1}`],
        [
          [0.99, 0.01],
          [0.01, 0.99],
        ],
      ),
    );
  nodes.push({ kind: "utility", name: "worth", parents: ["149"], utilities: [1, -1] });
  expect(solveNetwork({ nodes }).choices[0].expectedUtility).toBeCloseTo(0.98 ** 149, 12);
});

test("refuses a network too tangled to solve, naming a node", () => {
  const roots = Array.from({ length: 4 }, (_, index) => ({
    ...coin(`root ${index}`, [], [new Array(50).fill(0.02)]),
    states: Array.from({ length: 50 }, (_, state) => `${state}`),
  }));
  const links = roots.flatMap((first, index) =>
    roots
      .slice(0, index)
      .map(({ name }) =>
        coin(`${name} and ${first.name}`, [name, first.name], new Array(2500).fill([0.5, 0.5])),
      ),
  );
  const evidence = links.map(({ name }) => ({ node: name, state: "a" }));
  expect(() => solveNetwork({ nodes: [...roots, ...links] }, evidence)).toThrow(/too tangled.*"root 0"/);
});

test("checks networks that were built in code", () => {
  expect(() => solveNetwork({ nodes: [coin("x", [], [[0.5, 0.4]])] })).toThrow(/"x" needs a probability/);
  expect(() => solveNetwork({ nodes: [coin("x", ["y"], [])] })).toThrow(/no decision or chance node "y"/);
});
