import { type Label, LABELS, PARAMETERS } from "./parameters";

/** Different ways to say one thing. A stock gives at most one form of each. */
export const ALTERNATIVES = {
  weight: [["a"], ["log10 a"], ["ln a"]],
  "natural mortality": [["M"], ["cm"]],
  "fishing rate": [["F"], ["cf"], ["u"], ["Z"]],
  maturity: [["maturity age"], ["maturity length"], ["maturity intercept"]],
  fecundity: [["fecundity a"], ["fecundity 0", "fecundity 1", "fecundity 2"]],
  "stock-recruit curve": [["compensation ratio"], ["steepness"]],
} as const satisfies Record<string, readonly (readonly Label[])[]>;

export const FISHING_RATES: readonly Label[] = ALTERNATIVES["fishing rate"].flat();

/** The labels that state the same thing another way, and so cannot stand beside this one. */
export function rivalsOf(label: Label): Label[] {
  const groups: (readonly (readonly Label[])[])[] = Object.values(ALTERNATIVES);
  const leader = (each: Label) => [each, ...(PARAMETERS[each].needs ?? [])] as Label[];
  const forms = groups.find((group) => group.flat().some((each) => leader(label).includes(each))) ?? [];
  const others = forms.filter((form) => !form.some((each) => leader(label).includes(each))).flat();
  return LABELS.filter((each) => leader(each).some((first) => others.includes(first)));
}
