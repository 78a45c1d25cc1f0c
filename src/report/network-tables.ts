import { checkNetwork } from "../engine/network/check";
import { combinations, type Network, type NetworkNode, stateNode } from "../engine/network/network";
import type { Area } from "./address";
import type { CellValue } from "./sheet";
import type { SheetBuilder } from "./sheet-builder";

function tableOf(node: NetworkNode, network: Network): { headings: string[]; rows: CellValue[][] } {
  if (node.kind === "decision") return { headings: node.states, rows: [] };
  const given = combinations(node.parents.map((name) => stateNode(network, name)));
  return node.kind === "chance"
    ? {
        headings: [...node.parents, ...node.states],
        rows: given.map((states, row) => [...states, ...node.probabilities[row]]),
      }
    : {
        headings: [...node.parents, node.name],
        rows: given.map((states, row) => [...states, node.utilities[row]]),
      };
}

/** Writes a network's tables as YPR.DECIDE reads them, and returns the area to give it. */
export function writeNetwork(builder: SheetBuilder, network: Network): Area {
  checkNetwork(network);
  const top = builder.row;
  let columns = 2;
  network.nodes.forEach((node, index) => {
    const { headings, rows } = tableOf(node, network);
    if (index > 0) builder.gap();
    builder.table(undefined, [[node.kind, node.name].map((value) => ({ value, style: "total" as const }))]);
    builder.table(
      headings,
      rows.map((row) => row.map((value) => (typeof value === "number" ? { value, style: "input" } : value))),
      node.kind === "chance" ? headings.map(() => "0.0%") : [],
    );
    columns = Math.max(columns, headings.length);
  });
  return { row: top, column: 0, rows: builder.row - top, columns };
}
