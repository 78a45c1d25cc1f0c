/*
 * The 30 populations compiled by Stewart, Long and Shoup (2016), North American Journal of Fisheries Management
 * 36:1190-1204. The paper does not print M: these are the mean of its four estimators for a maximum age of 20 at
 * 17 °C, or of the two that use age alone where growth has no K.
 */

type Row = (string | number)[];
type Population = [
  name: string,
  state: string,
  growth: Row,
  log10a: number,
  b: number,
  M: number,
  longestKept?: number,
];

const curve = (Linf: number, K: number, t0: number): Row => ["", Linf, K, t0, "", ""];
const line = (form: string, intercept: number, slope: number): Row => [form, "", "", "", intercept, slope];

const BLUE: Population[] = [
  ["Lake Wilson (blue)", "Alabama", curve(1303, 0.08, -0.24), -6.25, 3.45, 0.18, 864],
  ["Badin Lake", "North Carolina", curve(1028, 0.14, -0.24), -6.07, 3.4, 0.2269, 813],
  ["Lake Norman", "North Carolina", curve(939, 0.09, -0.88), -6.07, 3.4, 0.1921, 813],
  ["Kaw Lake", "Oklahoma", curve(853, 0.14, -0.15), -6.07, 3.4, 0.2306, 762],
  ["Keystone Lake", "Oklahoma", curve(940, 0.13, -1.22), -6.07, 3.4, 0.2215, 762],
  ["Lake Ellsworth", "Oklahoma", curve(898, 0.06, -0.67), -6.07, 3.4, 0.1689, 762],
  ["Lake Eufaula", "Oklahoma", curve(622, 0.09, -2.53), -6.07, 3.4, 0.1986, 762],
  ["Lake Hugo", "Oklahoma", curve(512, 0.21, -0.68), -6.07, 3.4, 0.2937, 762],
  ["Lake Waurika", "Oklahoma", curve(1050, 0.1, -0.11), -6.07, 3.4, 0.1979, 762],
  ["Lake Texoma", "Oklahoma", curve(964, 0.08, -1.84), -6.07, 3.4, 0.184, 762],
  ["Fort Loudoun", "Tennessee", curve(1105, 0.04, -1.23), -6.16, 3.41, 0.15, 864],
  ["Kentucky Lake", "Tennessee", curve(940, 0.13, -1.22), -6.21, 3.46, 0.2215, 864],
  ["Lake Barkley", "Tennessee", curve(1115, 0.11, -0.69), -4.6, 2.87, 0.2042, 864],
  ["Mississippi River (blue)", "Tennessee", curve(830, 0.15, -1.02), -5.33, 3.1, 0.2383, 864],
  ["James River", "Virginia", line("linear", 110.1, 58.1), -5.33, 3.1, 0.21, 813],
];

const CHANNEL: Population[] = [
  ["Lake Wilson (channel)", "Alabama", curve(646, 0.15, -2), -5.78, 3.28, 0.2439, 864],
  ["Mississippi River (channel)", "Minnesota", line("linear", 80.57, 52.17), -5.8, 3.29, 0.21, 610],
  ["St. Croix River", "Minnesota", line("linear", 144.24, 49.37), -5.8, 3.29, 0.21],
  ["North Fork River", "Minnesota", curve(722, 0.19, -0.6), -5.8, 3.29, 0.2698],
  ["Red River", "Minnesota", line("linear", 117.72, 38.79), -5.8, 3.29, 0.21, 610],
  ["Garrison Reservoir", "North Dakota", curve(807, 0.09, -0.63), -5.8, 3.29, 0.1944],
  ["Lake Greenleaf", "Oklahoma", curve(682, 0.17, 0.03), -5.51, 3.18, 0.2571],
  ["Lake Lone Chimney", "Oklahoma", curve(757, 0.12, -0.67), -5.67, 3.23, 0.2183],
  ["Lake McMurtry", "Oklahoma", curve(846, 0.08, -0.63), -5.78, 3.27, 0.1858],
  ["Lake Okemah", "Oklahoma", curve(779, 0.06, -2.61), -4.52, 2.77, 0.1706],
  ["Lake Okmulgee", "Oklahoma", curve(731, 0.13, -0.73), -5.52, 3.16, 0.2265],
  ["Lake Ponca", "Oklahoma", curve(543, 0.26, 0), -5.91, 3.33, 0.3269],
  ["Big Bend Reservoir", "South Dakota", line("power", 2.12, 0.53), -5.8, 3.29, 0.21],
  ["Fort Randall Reservoir", "South Dakota", line("power", 2.25, 0.42), -5.8, 3.29, 0.21],
  ["Oahe Reservoir", "South Dakota", curve(534, 0.15, -1.4), -5.8, 3.29, 0.2484],
];

const COMMON = {
  model: "annual",
  tmax: 20,
  "maturity age": 2,
  "maturity age sd": 0.5,
  "compensation ratio": 15,
  recruits: 1e6,
  "limit cv": 0.05,
  "smallest kept": 305,
  u: 0.2,
};

function rows(populations: Population[], species: string, trophyLength: number): Row[] {
  return populations.map(([name, state, growth, log10a, b, M, longestKept]) => [
    ...[name, state, species, ...growth, log10a, b, M, trophyLength],
    longestKept ? `harvest 305-${longestKept}` : "none",
    ...Object.values(COMMON),
  ]);
}

export const CATFISH: Row[] = [
  [
    ...["name", "state", "species", "growth", "Linf", "K", "t0", "growth intercept", "growth slope"],
    ...["log10 a", "b", "M", "trophy length", "regulation", ...Object.keys(COMMON)],
  ],
  ...rows(BLUE, "blue catfish", 762),
  ...rows(CHANNEL, "channel catfish", 625),
];
