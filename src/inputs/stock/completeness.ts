import { GROWTH_CURVES, type GrowthForm, isForOtherGrowth } from "../../engine/biology/growth";
import { InputError, type Position } from "../../engine/errors";
import { listWords } from "../../engine/format";
import { ALTERNATIVES } from "../../engine/stock/alternatives";
import {
  type Label,
  type ModelName,
  modelsOf,
  PARAMETER_GROUPS,
  PARAMETERS,
} from "../../engine/stock/parameters";
import { MALE } from "../../engine/stock/system";
import type { Givens } from "./givens";
import type { Listing } from "./layout";
import type { Problems } from "./problems";
import type { Words } from "./words";

const DYNAMIC_LABELS: Label[] = [
  "initial adults",
  "maturity age",
  "fecundity a",
  "hatching success",
  "fry survival",
  "fry capacity",
  "overwinter survival",
  "juvenile mortality",
  "adult mortality",
];

/** A stock needs one label from each list. */
export function requiredLabels(model: ModelName, growth: GrowthForm): Label[][] {
  const rest: Label[][] =
    model === "dynamic"
      ? DYNAMIC_LABELS.map((label) => [label])
      : [ALTERNATIVES.weight.flat(), ["b"], ALTERNATIVES["natural mortality"].flat()];
  return [...GROWTH_CURVES[growth].required.map((label) => [label]), ...rest, ["tmax"]];
}

function whyMeaningless(label: Label, model: ModelName, growth: GrowthForm): string | undefined {
  if (!modelsOf(label).includes(model)) {
    return `${label} has no meaning in the ${model} model; it belongs to the ${listWords(modelsOf(label), "or")} model. Remove it, or change the model row.`;
  }
  if (!isForOtherGrowth(growth, label)) return undefined;
  return `${label} has no meaning with ${growth} growth. Remove it, or change the growth row.`;
}

/** A curve that can be used without the rest of a stock, such as one fit's result. */
export type Curve = "Growth" | "Weight";

/**
 * Checks that each sex has every label that its model needs, or that one curve needs, and none that it would ignore.
 * Returns whether the stock is whole.
 */
export function checkCompleteness(
  listing: Listing,
  words: Words,
  givens: Givens,
  unreadable: Set<string>,
  problems: Problems,
  only?: Curve,
): boolean {
  const { model } = words;
  let isWhole = true;
  if (model === "dynamic" && (words.growth.length > 1 || words.growth[0] !== "von Bertalanffy")) {
    problems.add(
      new InputError("The dynamic model has one sex and von Bertalanffy growth.", listing.position),
    );
    return false;
  }
  words.growth.forEach((growth, sex) => {
    const prefix = sex === 1 ? MALE : "";
    const has = (label: string) => givens.has(prefix + label) || unreadable.has(prefix + label);
    const fail = (message: string, position?: Position) =>
      problems.add(new InputError(message, position ?? listing.position));

    for (const [name, { entry, copies }] of givens) {
      if (entry.heading.kind !== "number" || name !== prefix + entry.heading.label || copies) continue;
      const { label } = entry.heading;
      const reason = whyMeaningless(label, model, growth);
      const missing = PARAMETERS[label].needs?.find((other) => !has(other));
      if (reason || missing)
        fail(reason ?? `${name} needs ${prefix}${missing}, which is blank or missing.`, entry.position);
    }
    for (const [what, forms] of Object.entries(ALTERNATIVES)) {
      const used = forms.flatMap(
        (form) =>
          form.find((label) => givens.has(prefix + label) && !givens.get(prefix + label)!.copies) ?? [],
      );
      if (used.length > 1) {
        fail(
          `Both ${prefix}${used[0]} and ${prefix}${used[1]} are given. They are two ways to state ${what}, so keep one.`,
          givens.get(prefix + used[1])!.entry.position,
        );
      }
    }
    for (const labels of requiredLabels(model, growth)) {
      // A blank male cell copies the female one, which has been reported already.
      if (labels.some(has) || (sex === 1 && PARAMETERS[labels[0]].sex === "copied")) continue;
      isWhole = false;
      if (only && !(labels[0] in PARAMETER_GROUPS[only])) continue;
      const blank = listing.sexes[sex].find(
        ({ heading }) => heading.kind === "number" && labels.includes(heading.label),
      );
      const { help } = PARAMETERS[labels[0]];
      fail(
        `${prefix}${listWords(labels, "or")} is ${blank ? "blank or 0" : "blank or missing"}, and the stock needs it. ${labels[0]}: ${help}.`,
        blank?.position,
      );
    }
  });
  return isWhole;
}
