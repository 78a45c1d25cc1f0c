import { sum } from "d3-array";
import { InputError } from "../errors";
import { checkLimit } from "../limits";

export interface DecisionNode {
  kind: "decision";
  name: string;
  /** The options. */
  states: string[];
}

export interface ChanceNode {
  kind: "chance";
  name: string;
  states: string[];
  parents: string[];
  /** A row for each combination of the parents' states, in the order of `combinations`; a column for each state. */
  probabilities: number[][];
}

export interface UtilityNode {
  kind: "utility";
  name: string;
  parents: string[];
  /** One for each combination of the parents' states, in the order of `combinations`. */
  utilities: number[];
}

export type StateNode = DecisionNode | ChanceNode;
export type NetworkNode = StateNode | UtilityNode;

/** An influence diagram. Its decisions are all taken at once, and its utilities add up. */
export interface Network {
  nodes: NetworkNode[];
}

/** A chance node's state that has been observed, or a decision that has been taken. */
export interface Finding {
  node: string;
  state: string;
}

export const NETWORK_LIMITS = {
  nodes: 200,
  states: 1_000,
  choices: 10_000,
  /** Of any table, given or worked out on the way to the answer. */
  tableEntries: 2_000_000,
} as const;

/** Lets thirds be typed as 0.333. Rows are rescaled to sum to 1 exactly. */
const SUM_TOLERANCE = 0.0011;

export function sumsToOne(total: number): boolean {
  return Math.abs(total - 1) <= SUM_TOLERANCE;
}

export function parentsOf(node: NetworkNode): string[] {
  return node.kind === "decision" ? [] : node.parents;
}

export function nodesOfKind<Kind extends NetworkNode["kind"]>({ nodes }: Network, kind: Kind) {
  return nodes.filter((node): node is Extract<NetworkNode, { kind: Kind }> => node.kind === kind);
}

export function stateNode(network: Network, name: string): StateNode {
  const node = network.nodes.find((each) => each.name === name);
  if (!node || node.kind === "utility")
    throw new InputError(`There is no decision or chance node "${name}".`);
  return node;
}

export function combinationCount(nodes: Pick<StateNode, "states">[]): number {
  return nodes.reduce((count, { states }) => count * states.length, 1);
}

/** The states of some nodes in the index-th of their combinations. The last node changes fastest. */
function combinationAt(nodes: Pick<StateNode, "states">[], index: number): string[] {
  let stride = combinationCount(nodes);
  return nodes.map(({ states }) => {
    stride /= states.length;
    return states[Math.floor(index / stride) % states.length];
  });
}

export function combinations(nodes: Pick<StateNode, "states">[]): string[][] {
  return Array.from({ length: combinationCount(nodes) }, (_, index) => combinationAt(nodes, index));
}

export function describeFindings(findings: Finding[]): string {
  return findings.map(({ node, state }) => `${node} = ${state}`).join(", ");
}

export function describeCombination(nodes: Pick<StateNode, "name" | "states">[], index: number): string {
  return describeFindings(combinationAt(nodes, index).map((state, at) => ({ node: nodes[at].name, state })));
}

/** The named nodes and everything that they depend on. */
export function withAncestors(network: Network, names: string[]): Set<string> {
  const found = new Set(names);
  for (const name of found) parentsOf(stateNode(network, name)).forEach((parent) => found.add(parent));
  return found;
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
