import { InputError } from "../engine/errors";
import { type Finding, type Network, nodesOfKind } from "../engine/network/network";
import { networkBeliefs, solveNetwork } from "../engine/network/solve";
import { isBlankOrZero, toSingleCell } from "../inputs/cells";
import { readChoice } from "../inputs/names";
import { readEvidence } from "../inputs/network/evidence";
import { readNetwork } from "../inputs/network/read-network";
import { checkResultSize, type ResultTable, tableResult } from "./tables/results";

function choiceTable(network: Network, evidence: Finding[]): ResultTable {
  const [decisions, utilities] = (["decision", "utility"] as const).map((kind) => {
    const names = nodesOfKind(network, kind).map(({ name }) => name);
    if (names.length > 0) return names;
    throw new InputError(
      `The network has no ${kind} table. Add one, or ask for "beliefs" as the third argument.`,
    );
  });
  const parts = <T>(each: T[]) => (utilities.length > 1 ? each : []);
  return tableResult([
    [...decisions, "expected utility", "best", ...parts(utilities)],
    ...solveNetwork(network, evidence).choices.map((choice) => [
      ...choice.options,
      choice.expectedUtility,
      choice.best ? "best" : "",
      ...parts(choice.utilities),
    ]),
  ]);
}

function beliefTable(network: Network, evidence: Finding[]): ResultTable {
  const { choices } = solveNetwork(network, evidence);
  checkResultSize(
    nodesOfKind(network, "chance").flatMap(({ states }) => states).length + 1,
    choices.length + 2,
  );
  return tableResult([
    ["node", "state", ...choices.map(({ options }) => options.join(", ") || "probability")],
    ...networkBeliefs(network, evidence).flatMap(({ node, states, byChoice }) =>
      states.map((state, index) => [node, state, ...byChoice.map((probabilities) => probabilities[index])]),
    ),
  ]);
}

/**
 * Solves an influence diagram held in cells: the expected utility of each choice, given any evidence.
 * @customfunction
 * @param network The decision, chance and utility tables, one below another.
 * @param [evidence] What is known: two columns of nodes and states, or text such as "Trophic state = eutrophic".
 * @param [show] "choices" (default), or "beliefs" for the probability of every state under each choice.
 */
export function DECIDE(network: unknown[][], evidence?: unknown[][], show?: unknown): unknown[][] {
  const wanted = toSingleCell(show, "show");
  const table = isBlankOrZero(wanted) ? "choices" : readChoice(wanted, "show", ["choices", "beliefs"]);
  const diagram = readNetwork(network);
  return (table === "choices" ? choiceTable : beliefTable)(diagram, readEvidence(evidence, diagram));
}
