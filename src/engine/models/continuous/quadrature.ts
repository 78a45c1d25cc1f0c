import { lengthAtAge } from "../../biology/growth";
import { naturalMortalityAt } from "../../biology/mortality";
import { atLength } from "../../biology/power-law";
import { eggsPerSpawner, shareMature } from "../../biology/reproduction";
import { chebyshevRule } from "../../numerics/chebyshev";
import { vulnerability } from "../../regulation/gear";
import type { Needs } from "../model";
import { SpanSums, Totals } from "../totals";
import { type Fishery, sideLength } from "./spans";

const FINE = chebyshevRule(16);
export const NODES = FINE.nodes;
const COUNT = NODES.length;
export const WEIGHTS = FINE.partialWeights[COUNT - 1];
/** The fine rule less the one on every other node, whose sum estimates the error. */
const COARSE_WEIGHTS = chebyshevRule(8).partialWeights[8];
export const ERROR_WEIGHTS = WEIGHTS.map(
  (weight, node) => weight - (node % 2 ? 0 : COARSE_WEIGHTS[node / 2]),
);

const SUMS = Object.keys(new SpanSums()) as (keyof SpanSums)[];
const MOST_HALVINGS = 44;
/** A span that holds less than this share of a lifetime sum need not be more precise than one that does. */
const SMALL_SHARE = 1e-3;

/** Part of a span, integrated for one fish at its start. `sums` and `errors` follow the order of SUMS. */
interface Panel {
  from: number;
  to: number;
  side: { age: number; length: number };
  sums: number[];
  errors: number[];
  survival: number;
  mortalityError: number;
}

const mortality = new Float64Array(COUNT);
const survival = new Float64Array(COUNT);
const perFish = new Float64Array(COUNT * SUMS.length);

function integrate(
  { sex, bands, F }: Fishery,
  from: number,
  to: number,
  side: Panel["side"],
  needs: Needs,
): Panel {
  const years = to - from;
  for (let node = 0; node < COUNT; node++) {
    const age = from + years * NODES[node];
    const length = side.length > 0 ? lengthAtAge(sex.growth, age) : 0;
    const weight = atLength(sex.weight, length);
    const { kept, caught } = vulnerability(sex.gear, bands, length, side.length);
    const harvest = F * kept;
    const discards = F * (caught - kept) * sex.gear.discardMortality;
    const natural = naturalMortalityAt(sex.mortality, length);
    const spawning =
      needs.eggs || needs.roe
        ? shareMature(sex.maturity, age, length, side.age, side.length) / sex.spawningInterval
        : 0;
    mortality[node] = natural + harvest + discards;
    let slot = node * SUMS.length;
    perFish[slot++] = 1;
    perFish[slot++] = weight;
    perFish[slot++] = harvest;
    perFish[slot++] = harvest * weight;
    perFish[slot++] = harvest * length;
    perFish[slot++] = F * caught;
    perFish[slot++] = discards;
    perFish[slot++] = natural;
    perFish[slot++] =
      needs.roe && sex.roe && harvest > 0 ? harvest * spawning * atLength(sex.roe, length) : 0;
    perFish[slot] = needs.eggs && spawning > 0 ? spawning * eggsPerSpawner(sex.fecundity, length, weight) : 0;
  }

  let mortalityError = 0;
  for (let node = 0; node < COUNT; node++) {
    const partial = FINE.partialWeights[node];
    let cumulative = 0;
    for (let other = 0; other < COUNT; other++) cumulative += partial[other] * mortality[other];
    survival[node] = Math.exp(-years * Math.max(0, cumulative));
    mortalityError += years * ERROR_WEIGHTS[node] * mortality[node];
  }
  const sums: number[] = [];
  const errors: number[] = [];
  for (let part = 0; part < SUMS.length; part++) {
    let sum = 0;
    let error = 0;
    for (let node = 0; node < COUNT; node++) {
      const value = survival[node] * perFish[node * SUMS.length + part];
      sum += WEIGHTS[node] * value;
      error += ERROR_WEIGHTS[node] * value;
    }
    sums.push(years * sum);
    errors.push(years * error);
  }
  return { from, to, side, sums, errors, survival: survival[COUNT - 1], mortalityError };
}

/** Follows a cohort through any growth, mortality and selectivity, halving each span until its sums settle. */
export function followByQuadrature(fishery: Fishery, ages: number[], needs: Needs): Totals {
  const { sex } = fishery;
  const lifetime = SUMS.map(() => 0);
  let alive = 1;
  const spans = ages.slice(1).map((to, index) => {
    const age = (ages[index] + to) / 2;
    const side = { age, length: sideLength(sex, lengthAtAge(sex.growth, age)) };
    const panel = integrate(fishery, ages[index], to, side, needs);
    const own = panel.sums.map((sum) => alive * sum);
    own.forEach((sum, part) => (lifetime[part] += sum));
    alive *= panel.survival;
    return { panel, own };
  });

  const totals = new Totals();
  const add = (panel: Panel, scales: number[], halvings: number) => {
    const allowed = (part: number) =>
      needs.tolerance * (scales[part] + totals.survivors * panel.sums[part]) + 1e-300;
    const rough =
      Math.abs(panel.mortalityError) > needs.tolerance ||
      panel.errors.some((error, part) => totals.survivors * Math.abs(error) > allowed(part));
    if (rough && halvings < MOST_HALVINGS && totals.survivors > 0) {
      const middle = (panel.from + panel.to) / 2;
      add(integrate(fishery, panel.from, middle, panel.side, needs), scales, halvings + 1);
      add(integrate(fishery, middle, panel.to, panel.side, needs), scales, halvings + 1);
      return;
    }
    const sums = new SpanSums();
    SUMS.forEach((name, part) => (sums[name] = panel.sums[part]));
    totals.add(sums, panel.survival, panel.side.length, sex.sizes);
  };
  for (const { panel, own } of spans)
    add(
      panel,
      own.map((sum, part) => Math.max(sum, SMALL_SHARE * lifetime[part])),
      0,
    );
  return totals;
}
