/* The closed form of src/engine/models/continuous, for columns. Throughout, x is 1 - L/Linf. */

import { Op } from "../instructions";
import {
  add,
  clamp,
  divide,
  exp,
  ifPositive,
  log1p,
  max,
  min,
  multiply,
  negate,
  product,
  subtract,
  sum,
} from "../recording/arithmetic";
import { apply, insist, insistPositive, isNumber, NotCovered, type Value } from "../recording/tape";
import { type Cohort, type Life, lighter, type SumName } from "./equilibrium";
import { atPositiveLength, type Band, type PowerLaw, type Sex } from "./stock";

/** A moment between the recruit age and tmax. */
interface Point {
  age: Value;
  x: Value;
  /** The length that marks it, where that is a plain number. Fish have some length at any such point above 0. */
  length?: number;
}

/** Part of a life, with constant rates. It may be empty. */
interface Span {
  from: Point;
  to: Point;
  /** At its start. */
  alive: Value;
  harvestRate: Value;
  catchRate: Value;
  discardRate: Value;
  Z: Value;
}

type Weighting = (span: Span) => Value;

function fishingMortality({ rate: { kind, value }, M }: Sex): Value {
  if (kind === "F") return value;
  insist(value, 0, 1 - 1e-6);
  return kind === "cf" ? negate(log1p(negate(value))) : apply(Op.fishingForExploitation, [value, M])[0];
}

function decay(from: Value, to: Value, Z: Value): { survival: Value; number: Value } {
  if (from === to) return { survival: 1, number: 0 };
  const [survival, number] = apply(Op.decay, [from, to, Z, divide(1, Z)], 2);
  return { survival, number };
}

export class ContinuousCohort implements Cohort {
  private readonly Linf: Value;
  private readonly K: Value;
  private readonly t0: Value;
  private readonly F: Value;
  private readonly first: Point;
  private readonly last: Point;
  /** The length below which no fish is harvested, whatever the regulation. */
  private readonly shortest: Value;

  constructor(readonly sex: Sex) {
    const { growth, gear } = sex;
    if (
      growth.form !== "von Bertalanffy" ||
      sex.lorenzen ||
      gear.limitCv ||
      gear.capture?.sd ||
      gear.dome?.sd
    )
      throw new NotCovered("the stock has no closed form");
    ({ Linf: this.Linf, K: this.K, t0: this.t0 } = growth);
    this.F = fishingMortality(sex);
    this.first = { ...this.atAge(sex.recruitAge), length: 0 };
    this.last = { ...this.atAge(sex.tmax), length: Infinity };
    this.shortest = max(gear.smallestKept, gear.capture?.middle ?? 0);
  }

  follow(bands: Band[], less: number): Life {
    const { M, maturity, weight, roe, fecundity, spawning, sizes } = this.sex;
    const spans = this.spans(bands, lighter(this.F, less));
    const over = (part: Weighting, rate: Weighting) =>
      sum(
        spans.map((span) => (rate(span) === 0 ? 0 : multiply(multiply(span.alive, rate(span)), part(span)))),
      );
    const count = (rate: Weighting, from = this.first) => over((span) => this.summedNumber(span, from), rate);
    const weigh = (law: PowerLaw, rate: Weighting, from = this.first) =>
      multiply(
        atPositiveLength(law, this.Linf),
        over((span) => this.summedPower(span, from, law.b), rate),
      );
    const weighMature = (law: PowerLaw, rate: Weighting) =>
      maturity?.sd
        ? multiply(
            atPositiveLength(law, this.Linf),
            over((span) => this.summedMature(span, maturity, law.b), rate),
          )
        : weigh(law, rate, this.maturity());
    const standing = () => 1;
    const harvested: Weighting = (span) => span.harvestRate;
    const caught: Weighting = (span) => span.catchRate;
    const size = (length?: Value) => (length === undefined ? this.last : this.atLength(length));

    const sums: Record<SumName, () => Value> = {
      harvest: () => count(harvested),
      catch: () => count(caught),
      discardDeaths: () => count((span) => span.discardRate),
      naturalDeaths: () => multiply(M, count(standing)),
      qualityHarvest: () => count(harvested, size(sizes.quality)),
      stockNumber: () => count(standing, size(sizes.stock)),
      qualityNumber: () => count(standing, size(sizes.quality)),
      trophyNumber: () => count(standing, size(sizes.trophy)),
      trophyCatch: () => count(caught, size(sizes.trophy)),
      yield: () => weigh(weight, harvested),
      biomass: () => weigh(weight, standing),
      trophyBiomass: () => weigh(weight, standing, size(sizes.trophy)),
      harvestedLength: () =>
        multiply(
          this.Linf,
          over((span) => this.summedLength(span), harvested),
        ),
      roe: () => (roe ? multiply(spawning, weighMature(roe, harvested)) : 0),
      eggs: () => {
        if (Array.isArray(fecundity)) throw new NotCovered("quadratic fecundity has no closed form");
        return multiply(spawning, weighMature(fecundity, standing));
      },
    };
    return (name) => sums[name]();
  }

  legalYears(bands: Band[]): Value {
    const firstHarvest = bands.reduceRight<Value>((later, { from, share }, index) => {
      if (share === 0) return later;
      const { age } = this.atLength(max(from, this.shortest));
      return index + 1 < bands.length
        ? ifPositive(subtract(bands[index + 1].from, this.shortest), age, later)
        : age;
    }, this.last.age);
    return subtract(this.last.age, firstHarvest);
  }

  bestYield(): Value {
    const { gear, M, weight } = this.sex;
    if (gear.discardMortality || gear.dome) throw new NotCovered("the best yield needs a search");
    const ages = [this.first.age, this.atLength(this.shortest).age, this.last.age];
    const [relative] = apply(Op.bestYield, [...ages, this.t0, this.K, M, this.F, weight.b]);
    return multiply(atPositiveLength(weight, this.Linf), relative);
  }

  private atAge(age: Value): Point {
    return { age, x: exp(multiply(this.K, min(subtract(this.t0, age), 0))) };
  }

  private atLength(length: Value): Point {
    const { Linf, K, t0, first, last } = this;
    if (length === 0) return first;
    const [age, x] = apply(
      Op.reach,
      [length, Linf, divide(1, Linf), divide(1, K), t0, first.age, last.age, first.x, last.x],
      2,
    );
    return isNumber(length) ? { age, x, length } : { age: ifPositive(length, age, first.age), x };
  }

  /** For maturity at a knife edge. */
  private maturity(): Point {
    const { maturity } = this.sex;
    if (!maturity) return this.last;
    if (maturity.by === "length") return this.atLength(maturity.middle);
    return this.atAge(clamp(maturity.middle, this.first.age, this.last.age));
  }

  /** With knife edges, `vulnerability` changes only at the capture length, the bands and the dome. */
  private spans(bands: Band[], F: Value): Span[] {
    const { capture, dome, catchRatio, discardMortality } = this.sex.gear;
    const belowDome = (length: Value) => (dome ? min(length, dome.middle) : length);
    const edges = [
      { length: 0, kept: 0, caught: 0 },
      ...(capture ? [{ length: belowDome(capture.middle), kept: 0, caught: 1 }] : []),
      ...bands.map(({ from, share }) => ({
        length: belowDome(max(from, this.shortest)),
        kept: share,
        caught: capture ? 1 : share,
      })),
      ...(dome ? [{ length: dome.middle, kept: 0, caught: 0 }] : []),
    ].filter(({ length }, index, all) => length !== all[index + 1]?.length);
    const points = [...edges.map(({ length }) => this.atLength(length)), this.last];
    let alive: Value = 1;
    return edges.map(({ kept, caught }, index) => {
      const harvestRate = multiply(F, kept);
      const discardRate = multiply(
        F,
        multiply(subtract(multiply(caught, catchRatio), kept), discardMortality),
      );
      const Z = sum([this.sex.M, harvestRate, discardRate]);
      const span = {
        from: points[index],
        to: points[index + 1],
        alive,
        harvestRate,
        catchRate: product(F, caught, catchRatio),
        discardRate,
        Z,
      };
      alive = multiply(alive, decay(span.from.age, span.to.age, Z).survival);
      return span;
    });
  }

  /** Where the part of a span that lies beyond a point starts. */
  private within({ from, to }: Span, point: Point): Point {
    if (point === this.first || point.length! <= from.length!) return from;
    if (point === this.last || point.length! >= to.length!) return to;
    if (point.length! > from.length! && point.length! < to.length!) return point;
    return { age: clamp(point.age, from.age, to.age), x: clamp(point.x, to.x, from.x) };
  }

  /** The age from which fish in a span have both reached a point and begun to grow. */
  private growingFrom(span: Span, { age, length }: Point): Value {
    const isGrowing = length || (isNumber(age) && isNumber(this.t0) && age >= this.t0);
    return isGrowing ? age : clamp(this.t0, age, span.to.age);
  }

  private summedNumber(span: Span, point: Point): Value {
    const { from, to, Z } = span;
    const start = this.within(span, point);
    const whole = decay(from.age, to.age, Z);
    if (start === from || start === to) return start === from ? whole.number : 0;
    return multiply(subtract(decay(from.age, start.age, Z).survival, whole.survival), divide(1, Z));
  }

  /** The sum of (L / Linf)^p beyond a point, for one fish at the span's start. */
  private summedPower(span: Span, point: Point, p: Value): Value {
    const { from, to, Z } = span;
    const start = this.within(span, point);
    if (start === to) return 0;
    const age = this.growingFrom(span, start);
    const overK = divide(1, this.K);
    const P = multiply(Z, overK);
    const [series] = apply(Op.series, [P, p]);
    const onward = [start.x, to.x].map((x) => apply(Op.onward, [series, P, p, x])[0]);
    const { survival } = decay(age, to.age, Z);
    const [integral] = apply(Op.growthIntegral, [
      age,
      to.age,
      start.x,
      to.x,
      ...onward,
      survival,
      Z,
      this.K,
      overK,
      p,
    ]);
    return multiply(decay(from.age, age, Z).survival, integral);
  }

  /** The sum of (L / Linf)^p x the share mature, where that rises gradually. */
  private summedMature(span: Span, { by, middle, sd }: NonNullable<Sex["maturity"]>, p: Value): Value {
    const { from, to, Z } = span;
    const age = this.growingFrom(span, from);
    const slope = divide(1, insistPositive(sd));
    const logit = [
      product(middle, slope, -1),
      ...(by === "age" ? [0, slope] : [multiply(this.Linf, slope), 0]),
    ];
    // So that the oldest fish are mature enough for SPR to be a ratio of ordinary numbers.
    insist(
      sum([logit[0], multiply(logit[1], subtract(1, this.last.x)), multiply(logit[2], this.last.age)]),
      -200,
    );
    const [integral] = apply(Op.matureIntegral, [age, to.age, Z, this.K, this.t0, p, ...logit]);
    return multiply(decay(from.age, age, Z).survival, integral);
  }

  private summedLength(span: Span): Value {
    const { from, to, Z } = span;
    const age = this.growingFrom(span, from);
    const { survival, number } = decay(age, to.age, Z);
    const [summed] = apply(Op.summedLength, [from.x, to.x, survival, number, divide(1, add(Z, this.K))]);
    return multiply(decay(from.age, age, Z).survival, summed);
  }
}
