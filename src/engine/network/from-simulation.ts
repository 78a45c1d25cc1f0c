import type { Consequences, Ranking, ScoredObjective } from "../decision/decide";
import { classOf, normalised, score } from "../decision/objectives";
import { formatNumber } from "../format";
import { type Numbers, quantiles } from "../numerics/statistics";
import { discreteLevels } from "../sensitivity/factors";
import { type ChanceNode, combinationCount, type Network, type StateNode, type UtilityNode } from "./network";

/** An uncertain input, with its value in each replicate. */
export interface SimulatedInput {
  name: string;
  values: Numbers;
  states?: string[];
}

/** A node's states, and the one that a value falls in. */
interface Classes {
  states: string[];
  of(value: number): number;
}

function between(limits: readonly number[]): Classes {
  const digits = [3, 6, 15].find(
    (count) => new Set(limits.map((limit) => formatNumber(limit, count))).size === limits.length,
  );
  const at = limits.map((limit) => formatNumber(limit, digits));
  const states = [
    `under ${at[0]}`,
    ...at.slice(1).map((limit, index) => `${at[index]} to ${limit}`),
    `${at.at(-1)} or more`,
  ];
  return { states, of: (value) => classOf(limits, value) };
}

function classesOf(values: Numbers, named?: string[]): Classes {
  if (named) return { states: named, of: (value) => value };
  const levels = discreteLevels(values);
  if (levels)
    return {
      states: levels.length > 0 ? levels.map((level) => `is ${formatNumber(level, 6)}`) : ["undefined"],
      of: (value) => Math.max(0, levels.indexOf(value)),
    };
  return between([...new Set(quantiles(values, [1 / 3, 2 / 3]))]);
}

/** The shares of each state for each combination of parents. A combination that never arose gets the overall shares. */
function tabulate(
  name: string,
  { states }: Classes,
  parents: StateNode[],
  visitAll: (count: (row: number, state: number) => void) => void,
): ChanceNode {
  const counts = Array.from({ length: combinationCount(parents) }, () => states.map(() => 0));
  const overall = states.map(() => 0);
  visitAll((row, state) => {
    counts[row][state]++;
    overall[state]++;
  });
  const probabilities = counts.map((row) => normalised(row.some(Boolean) ? row : overall));
  return { kind: "chance", name, states, parents: parents.map((parent) => parent.name), probabilities };
}

/**
 * Turns a run into conditional probability tables, as Peterson and Evans (2003) did. Inputs are cut into thirds, and
 * outcomes into their own classes or else thirds. A class is worth the mean score of the outcomes in it.
 */
export function networkFromSimulation(
  regulations: string[],
  inputs: readonly SimulatedInput[],
  objectives: readonly ScoredObjective[],
  consequences: Consequences,
  { weights }: Ranking,
): Network {
  const replicates = consequences[0][0].length;
  const decision: StateNode = { kind: "decision", name: "regulation", states: regulations };
  const inputNodes: ChanceNode[] = [];
  const rows = new Uint32Array(replicates);
  for (const { name, values, states } of inputs) {
    const classes = classesOf(values, states);
    inputNodes.push(
      tabulate(name, classes, [...inputNodes], (count) =>
        rows.forEach((row, replicate) => count(row, classes.of(values[replicate]))),
      ),
    );
    rows.forEach(
      (row, replicate) => (rows[replicate] = row * classes.states.length + classes.of(values[replicate])),
    );
  }

  const shares = normalised(weights);
  const stride = combinationCount(inputNodes);
  const outcomes = objectives.flatMap(({ metric, scale }, objective): (ChanceNode | UtilityNode)[] => {
    if (shares[objective] === 0) return [];
    const columns = consequences[objective];
    const classes =
      scale.kind === "classes"
        ? between([...new Set(scale.limits)])
        : classesOf(columns.flatMap((column) => Array.from(column)));
    const scores = classes.states.map(() => ({ sum: 0, count: 0 }));
    const node = tabulate(metric, classes, [decision, ...inputNodes], (count) =>
      columns.forEach((column, regulation) =>
        rows.forEach((row, replicate) => {
          const state = classes.of(column[replicate]);
          count(regulation * stride + row, state);
          scores[state].sum += score(scale, column[replicate]);
          scores[state].count++;
        }),
      ),
    );
    const unseen = (state: number) =>
      scale.kind === "classes" ? score(scale, [-Infinity, ...new Set(scale.limits)][state]) : 0;
    const utilities = scores.map(
      ({ sum, count }, state) => 100 * shares[objective] * (count > 0 ? sum / count : unseen(state)),
    );
    return [node, { kind: "utility", name: `worth of ${metric}`, parents: [metric], utilities }];
  });
  return { nodes: [decision, ...inputNodes, ...outcomes] };
}
