import { InputError } from "../../engine/errors";
import type { Finding, Network, StateNode } from "../../engine/network/network";
import { type Cell, describeCell, isBlank, isEmptyOrZero, type Range, toRange, transpose } from "../cells";
import { matchKey, readName, suggest } from "./tables";

const LAYOUT_ADVICE =
  'Give evidence as two columns, node and state, or as text such as "Growth = increased".';
const HEADINGS = ["node", "evidence", "variable"];
const UNKNOWN = ["unknown", "?"];

function readFinding(nameCell: Cell, stateCell: Cell, nodes: StateNode[]): Finding[] {
  const name = readName(nameCell, "A node in the evidence");
  const node = nodes.find((each) => matchKey(each.name) === matchKey(name));
  if (!node) {
    if (
      HEADINGS.includes(matchKey(name)) &&
      (isEmptyOrZero(stateCell) || /^(state|value)$/i.test(`${stateCell}`))
    )
      return [];
    const names = nodes.map((each) => each.name);
    throw new InputError(
      `The evidence names ${describeCell(nameCell)}, which is not a chance node or decision. ${suggest(name, names)}`,
    );
  }
  const text = readName(stateCell, `The evidence for "${node.name}"`);
  const state = node.states.find((each) => matchKey(each) === matchKey(text));
  if (state !== undefined && stateCell === 0) {
    throw new InputError(
      `The evidence for "${node.name}" could be the state 0 or an empty cell. Type '0 for the state, or NA for unknown.`,
    );
  }
  if (state !== undefined) return [{ node: node.name, state }];
  if (isEmptyOrZero(stateCell) || isBlank(stateCell) || UNKNOWN.includes(matchKey(text))) return [];
  throw new InputError(
    `The evidence for "${node.name}" is "${text}", which is not one of its states. ${suggest(text, node.states)}`,
  );
}

/** `Trophic state = eutrophic; Density dependence = yes` as rows. */
function splitText(text: string): Range {
  return text
    .split(";")
    .filter((part) => !isEmptyOrZero(part))
    .map((part) => {
      const [name, ...state] = part.split("=");
      if (state.length === 0)
        throw new InputError(`The evidence ${describeCell(part)} has no "=". ${LAYOUT_ADVICE}`);
      return [name, state.join("=")];
    });
}

/** Findings from nodes beside or above their states, or from text. A node with a blank state is unknown. */
export function readEvidence(argument: unknown, network: Network): Finding[] {
  const nodes = network.nodes.filter((node) => node.kind !== "utility");
  const isNode = (cell: Cell) =>
    typeof cell === "string" && nodes.some(({ name }) => matchKey(name) === matchKey(cell));
  const range = toRange(argument);
  const isAcross =
    range.length === 2 && (range[0].length === 1 ? isNode(range[0][0]) : range[0].filter(isNode).length > 1);
  const pairs = (isAcross ? transpose(range) : range).flatMap((row) => {
    const filled = row.filter((cell) => !isEmptyOrZero(cell));
    if (filled.length === 0) return [];
    if (!isNode(row[0]) && filled.every((cell) => typeof cell === "string" && cell.includes("="))) {
      return splitText(filled.join(";"));
    }
    if (isEmptyOrZero(row[0]) || (row.length === 1 && isNode(row[0])) || row.slice(2).some(isNode)) {
      throw new InputError(
        `The evidence ${describeCell(filled[0])} is not a node with its state. ${LAYOUT_ADVICE}`,
      );
    }
    return [row];
  });
  return pairs.flatMap(([name, state]) => readFinding(name, state ?? null, nodes));
}
