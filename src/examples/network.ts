import type { Range } from "../inputs/cells";

const ROWS: Range = [
  ["Largemouth bass growth from Peterson and Evans (2003), Tables 1 and 3"],
  ["The utilities are made up to show the method; they are not from the paper."],
  [],
  ["decision", "Length limit"],
  ["305 mm", "356 mm", "406 mm"],
  [],
  ["chance", "Trophic state"],
  ["oligotrophic", "mesotrophic", "eutrophic"],
  [0.7, 0.25, 0.05],
  [],
  ["chance", "Density dependence"],
  ["yes", "no"],
  [0.33, 0.67],
  [],
  ["chance", "Growth"],
  ["Trophic state", "Density dependence", "unchanged", "increased"],
  ["oligotrophic", "yes", 0.4, 0.6],
  ["oligotrophic", "no", 1, 0],
  ["mesotrophic", "yes", 0.3, 0.7],
  ["mesotrophic", "no", 0.5, 0.5],
  ["eutrophic", "yes", 0, 1],
  ["eutrophic", "no", 0.2, 0.8],
  [],
  ["utility", "Illustrative satisfaction"],
  ["Length limit", "Growth", "score"],
  ["305 mm", "unchanged", 60],
  ["305 mm", "increased", 65],
  ["356 mm", "unchanged", 50],
  ["356 mm", "increased", 80],
  ["406 mm", "unchanged", 30],
  ["406 mm", "increased", 90],
];

/** A small influence diagram, as the cells that YPR.DECIDE reads. */
export const EXAMPLE_NETWORK: Range = ROWS.map((row) =>
  Array.from({ length: 4 }, (_, column) => row[column] ?? null),
);
