import { sum } from "d3-array";
import { InputError } from "../errors";
import { checkLimit } from "../limits";
import {
  type ChanceNode,
  combinationCount,
  describeCombination,
  type Network,
  NETWORK_LIMITS,
  nodesOfKind,
  stateNode,
  type StateNode,
  type UtilityNode,
} from "./network";

/** Lets thirds be typed as 0.333. Rows are rescaled to sum to 1 exactly. */
const SUM_TOLERANCE = 0.0011;

export function sumsToOne(total: number): boolean {
  return Math.abs(total - 1) <= SUM_TOLERANCE;
}

export function checkNoCycle(nodes: { name: string; parents: string[] }[]): void {
  const parents = new Map(nodes.map((node) => [node.name, node.parents]));
  const cleared = new Set<string>();
  const visit = (name: string, path: string[]) => {
    if (path.includes(name)) {
      const [first, ...rest] = [...path.slice(path.indexOf(name)), name].map((each) => `"${each}"`);
      throw new InputError(
        `The network has a cycle: ${first} depends on ${rest.join(", which depends on ")}. Remove one of these links.`,
      );
    }
    if (cleared.has(name)) return;
    for (const parent of parents.get(name) ?? []) visit(parent, [...path, name]);
    cleared.add(name);
  };
  for (const { name } of nodes) visit(name, []);
}

function checkTable(node: ChanceNode | UtilityNode, parents: StateNode[]): void {
  const rows = node.kind === "chance" ? node.probabilities : node.utilities.map((utility) => [utility]);
  if (rows.length !== combinationCount(parents)) {
    throw new InputError(`"${node.name}" needs ${combinationCount(parents)} rows and has ${rows.length}.`);
  }
  rows.forEach((row, index) => {
    const valid =
      node.kind === "utility"
        ? Number.isFinite(row[0])
        : row.length === node.states.length && row.every((chance) => chance >= 0) && sumsToOne(sum(row));
    if (valid) return;
    const given = parents.length > 0 ? ` for ${describeCombination(parents, index)}` : "";
    const needed = node.kind === "utility" ? "a utility" : "a probability for each state, summing to 1";
    throw new InputError(`"${node.name}"${given} needs ${needed}.`);
  });
}

/** Throws, naming the node, unless the network is complete and has no cycle. */
export function checkNetwork(network: Network): void {
  checkLimit(network.nodes.length, NETWORK_LIMITS.nodes, "nodes in one network");
  const checkDistinct = (names: string[], what: string) => {
    const seen = new Set<string>();
    const repeated = names.find((name) => seen.size === seen.add(name).size);
    if (repeated !== undefined) throw new InputError(`"${repeated}" appears twice among ${what}.`);
  };
  checkDistinct(
    network.nodes.map(({ name }) => name),
    "the nodes",
  );
  for (const node of network.nodes) {
    if (node.kind !== "utility") {
      if (node.states.length === 0) throw new InputError(`"${node.name}" has no states.`);
      checkDistinct(node.states, `the states of "${node.name}"`);
    }
    if (node.kind === "decision") continue;
    checkDistinct(node.parents, `the parents of "${node.name}"`);
    checkTable(
      node,
      node.parents.map((name) => stateNode(network, name)),
    );
  }
  checkNoCycle(nodesOfKind(network, "chance"));
}
