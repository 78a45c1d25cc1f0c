import { lengthAtAge } from "../../engine/biology/growth";
import { atLength } from "../../engine/biology/power-law";
import { InputError } from "../../engine/errors";
import { formatNumber } from "../../engine/format";
import { buildStock, maleValues, type SexValues, weightCoefficient } from "../../engine/stock/build-stock";
import type { Label } from "../../engine/stock/parameters";
import type { Sex } from "../../engine/stock/stock";
import { MALE, nameOfSex, type System, type Values } from "../../engine/stock/system";
import { KILOGRAMS_PER, MILLIMETRES_PER, outputWeightUnit, type Units } from "../../engine/units";
import type { Givens } from "./givens";
import { SMALLEST_SPORT_FISH_MM } from "./length-units";
import type { Problems } from "./problems";

/** Fulton's condition factor at full size. Eels and gar come to 0.1-0.3, and the deepest sunfish to about 4. */
const CONDITION = { least: 0.02, usual: 1.2, most: 20 };

function fullLength({ growth, tmax }: Sex): number {
  return "Linf" in growth ? growth.Linf : lengthAtAge(growth, tmax);
}

const conditionOf = (kilograms: number, millimetres: number) => (1e8 * kilograms) / millimetres ** 3;
const isPossible = (condition: number) => condition >= CONDITION.least && condition <= CONDITION.most;

/** The slip that would best explain an impossible weight. */
function likelyCause(sex: Sex, values: SexValues, units: Units): string {
  const length = fullLength(sex);
  const a = weightCoefficient(values);
  const guesses: { cause: string; condition: number }[] = [];
  const guess = (cause: string, coefficient: number, mm: number, kg: number) =>
    guesses.push({ cause, condition: conditionOf(coefficient * (length / mm) ** sex.weight.b * kg, length) });
  const [ownMm, ownKg] = [MILLIMETRES_PER[units.length], KILOGRAMS_PER[units.weight]];
  if (values["ln a"] !== undefined) guess("ln a may really be log10 a", 10 ** values["ln a"], ownMm, ownKg);
  else if (a < 1 && !(values.a! > 0))
    guess("log10 a may really be ln a", Math.exp(Math.log10(a)), ownMm, ownKg);
  const usualPairs: Units[] = [
    { length: "mm", weight: "g" },
    { length: "cm", weight: "g" },
    { length: "in", weight: "lb" },
    { length: "mm", weight: "kg" },
    { length: "cm", weight: "kg" },
  ];
  for (const pair of usualPairs)
    guess(
      `a may have been fitted in ${pair.length} and ${pair.weight}`,
      a,
      MILLIMETRES_PER[pair.length],
      KILOGRAMS_PER[pair.weight],
    );
  const oddness = ({ condition }: (typeof guesses)[number]) =>
    Math.abs(Math.log(condition / CONDITION.usual));
  const causes = guesses
    .filter(({ condition }) => isPossible(condition))
    .sort((first, second) => oddness(first) - oddness(second));
  const advice = `Check a and b against the length unit (${units.length}) and weight unit (${units.weight})`;
  return causes.length > 0
    ? `${advice}: ${causes
        .slice(0, 2)
        .map(({ cause }) => cause)
        .join(", or ")}.`
    : `${advice}.`;
}

/** Notes values of the dynamic model that change nothing. */
export function noteIdleValues(givens: Givens, problems: Problems): void {
  const fast = givens.get("fast Linf");
  if (fast && !givens.has("fast growth") && !givens.has("fast growth below"))
    problems.note(
      'fast Linf has no effect without "fast growth" or "fast growth below".',
      fast.entry.position,
    );
}

/** Refuses weights that no fish has, and notes values that are allowed but probably not meant. */
export function checkPlausibility(system: System, values: Values, givens: Givens, problems: Problems): void {
  const { units } = system;
  const shown = (millimetres: number) =>
    `${formatNumber(millimetres / MILLIMETRES_PER[units.length])} ${units.length}`;
  const weighed = (kilograms: number) =>
    `${formatNumber(kilograms / KILOGRAMS_PER[outputWeightUnit(units)], 3)} ${outputWeightUnit(units)}`;
  buildStock(system, values).sexes.forEach((sex, index) => {
    const at = (...labels: Label[]) =>
      labels.map((label) => givens.get(nameOfSex(label, index))?.entry.position).find(Boolean);
    const length = fullLength(sex);
    const weight = atLength(sex.weight, length);
    if (lengthAtAge(sex.growth, sex.tmax) === 0)
      throw new InputError(
        "Fish have no length even at tmax. Check t0, or the growth intercept.",
        at("t0", "growth intercept"),
      );
    if (index === 1 && sex.share === 0)
      throw new InputError(
        "share is 1 for females, which leaves no males. For equal shares write 0.5.",
        givens.get("share")?.entry.position,
      );
    if (!isPossible(conditionOf(weight, length))) {
      const cause = likelyCause(sex, index ? maleValues(values) : values, units);
      throw new InputError(
        `A ${index ? MALE : ""}fish of ${shown(length)} would weigh ${weighed(weight)}, which no fish does. ${cause}`,
        at("a", "log10 a", "ln a"),
      );
    }
    if (sex.roe && atLength(sex.roe, length) > weight) {
      throw new InputError(
        `A fish of ${weighed(weight)} would carry ${weighed(atLength(sex.roe, length))} of roe. roe a must give ovary weight in the stock's weight unit, ${units.weight}.`,
        at("roe a"),
      );
    }
    if (length < SMALLEST_SPORT_FISH_MM)
      problems.note(
        `These fish grow to only ${shown(length)}. If that is in another unit, set the length unit.`,
        at("Linf"),
      );
    if (sex.gear.discardMortality > 0 && !sex.gear.capture && sex.gear.releaseRatio === 0) {
      problems.note(
        "discard mortality has no effect, because no fish are released. Add a capture length or a release ratio.",
        at("discard mortality"),
      );
    }
    if (values["Lorenzen length"] && !sex.mortality.lorenzen)
      problems.note("Lorenzen length has no effect without a Lorenzen exponent.", at("Lorenzen length"));
    if (index === 1 && values.t0 && "t0" in sex.growth && sex.growth.t0 === 0) {
      problems.note(
        "male t0 is blank or 0, so it is taken as 0, not as the female value.",
        givens.get("t0")?.entry.position,
      );
    }
    if (sex.rate?.value === 0)
      problems.note(
        "The stock's fishing rate is 0, so nothing is harvested unless a formula gives a rate.",
        at("F", "cf", "u"),
      );
  });
  if (values["recruitment sd"])
    problems.note(
      "recruitment sd affects projections only; equilibrium results use mean recruitment.",
      givens.get("recruitment sd")?.entry.position,
    );
}
