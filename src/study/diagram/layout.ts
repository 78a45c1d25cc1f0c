import { Graph, layout } from "@dagrejs/dagre";
import { least, sum } from "d3-array";
import { type Network, type NetworkNode, parentsOf } from "../../engine/network/network";

export interface Point {
  x: number;
  y: number;
}

/** Sizes are in pixels; x and y give the top left corner. */
export interface PlacedNode extends Point {
  node: NetworkNode;
  width: number;
  height: number;
  titleHeight: number;
  barHeights: number[];
}

export interface DiagramLayout {
  width: number;
  height: number;
  /** In reading order. */
  nodes: PlacedNode[];
  arrows: Point[][];
}

export const LINE_HEIGHT = 16;
const PADDING = 8;
const CHARACTER_WIDTH = 6.6;
/** Beside a state's name. */
const NUMBER_WIDTH = 36;
/** Tried in turn. */
const NODE_WIDTHS = [170, 140, 128, 116];
const GAP = 12;
const ALIGNMENTS = [undefined, "UL", "UR", "DL", "DR"] as const;
/** Past this many nodes, searching for a layout that fits would be slow, and the drawing scrolls instead. */
const MOST_NODES_FITTED = 20;
const MOST_ACROSS = 4;

function heightOf(text: string, pixels: number): number {
  const room = Math.floor((pixels - PADDING) / CHARACTER_WIDTH);
  let [lines, used] = [1, -1];
  for (const { length } of text.split(" ")) {
    if (used > 0 && used + 1 + length > room) [lines, used] = [lines + 1, -1];
    for (used += 1 + length; used > room; used -= room) lines++;
  }
  return lines * LINE_HEIGHT + PADDING;
}

function measure(node: NetworkNode, width: number) {
  const titleHeight = heightOf(node.name, width - 2 * PADDING);
  const states = node.kind === "utility" ? [""] : node.states;
  const barHeights = states.map((state) => heightOf(state, width - NUMBER_WIDTH));
  return { node, width, titleHeight, barHeights, height: titleHeight + sum(barHeights) };
}

/** Gives each node the highest row that is below its parents and not yet full. Utilities go last. */
function assignRows({ nodes }: Network, across: number): Map<string, number> {
  const rows = new Map<string, number>();
  const filled: number[] = [];
  const place = (node: NetworkNode): number => {
    if (rows.has(node.name)) return rows.get(node.name)!;
    const parents = nodes.filter(({ name }) => parentsOf(node).includes(name));
    let row = Math.max(-1, ...parents.map(place)) + 1;
    while (filled[row] >= across) row++;
    filled[row] = (filled[row] ?? 0) + 1;
    rows.set(node.name, row);
    return row;
  };
  const hasChanceChild = ({ name }: NetworkNode) =>
    nodes.some((other) => other.kind === "chance" && other.parents.includes(name));
  const turn = (node: NetworkNode) =>
    node.kind === "utility" ? 2 : node.kind === "decision" && !hasChanceChild(node) ? 1 : 0;
  [...nodes].sort((a, b) => turn(a) - turn(b)).forEach(place);
  return rows;
}

function arrange(network: Network, across: number, nodeWidth: number, align?: (typeof ALIGNMENTS)[number]): DiagramLayout {
  const sized = network.nodes.map((node) => measure(node, nodeWidth));
  const rows = assignRows(network, across);
  const graph = new Graph().setGraph({ align, nodesep: GAP, edgesep: 5, ranksep: 30 });
  // Nodes go by position, since a name such as "constructor" is not a safe key for dagre.
  const keyOf = (name: string) => `n${network.nodes.findIndex((node) => node.name === name)}`;
  for (const { node, width, height } of sized) graph.setNode(keyOf(node.name), { width, height });
  for (const node of network.nodes) {
    for (const parent of parentsOf(node))
      graph.setEdge(keyOf(parent), keyOf(node.name), { minlen: rows.get(node.name)! - rows.get(parent)! });
  }
  layout(graph);
  const nodes = sized.map((each) => {
    const { x, y } = graph.node(keyOf(each.node.name));
    return { ...each, x: x - each.width / 2, y: y - each.height / 2 };
  });
  const arrows = graph.edges().map((edge): Point[] => graph.edge(edge).points);
  const middle = ({ y, height }: PlacedNode) => y + height / 2;
  return {
    width: Math.max(...nodes.map(({ x, width }) => x + width), ...arrows.flat().map(({ x }) => x + 1)),
    height: Math.max(...nodes.map(({ y, height }) => y + height)),
    nodes: nodes.sort((a, b) => middle(a) - middle(b) || a.x - b.x),
    arrows,
  };
}

/** Arrows point down. Nodes are stacked, never shrunk, to fit the width; failing that, the narrowest layout is given. */
export function layOutDiagram(network: Network, width: number): DiagramLayout {
  if (network.nodes.length > MOST_NODES_FITTED) return arrange(network, Infinity, NODE_WIDTHS[1]);
  const roomFor = (nodeWidth: number) => Math.max(1, Math.floor((width + GAP) / (nodeWidth + GAP)));
  const tried = [];
  for (let across = Math.min(roomFor(NODE_WIDTHS.at(-1)!), MOST_ACROSS); across >= 1; across--) {
    for (const nodeWidth of NODE_WIDTHS.filter((each) => roomFor(each) >= across)) {
      for (const align of ALIGNMENTS) {
        tried.push(arrange(network, across, nodeWidth, align));
        if (tried.at(-1)!.width <= width) return tried.at(-1)!;
      }
    }
  }
  return least(tried, (each) => each.width)!;
}
