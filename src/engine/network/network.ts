import { InputError } from "../errors";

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
