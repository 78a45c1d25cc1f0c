import type { Label } from "../stock/parameters";

/** All that YPR knows about one form of growth. `Shape` is its numbers, in mm and years. */
interface GrowthCurve<Shape> {
  aliases?: readonly string[];
  /** The labels that a stock must give, and those that it may. */
  required: readonly Label[];
  optional?: readonly Label[];
  /** Those that change with the length unit, though their own declarations cannot say so. */
  lengths?: Partial<Record<Label, "length" | "log10 length">>;
  /** `mm` is the size of the stock's length unit. Call an asymptote Linf, so that the models know it for one. */
  build(values: Partial<Record<Label, number>>, mm: number): Shape;
  lengthAt(shape: Shape, age: number): number;
  /** Infinity for a length that is never reached. */
  ageAt(shape: Shape, length: number): number;
  /** Length in the stock's unit, for the sheet of plain formulas. Addresses replace the names in braces. */
  formula: string;
}

const curve = <Shape>(declared: GrowthCurve<Shape>) => declared;

const DECLARED = {
  "von Bertalanffy": curve({
    aliases: ["vb", "vbgf", "vonB", "Bertalanffy"],
    required: ["Linf", "K"],
    optional: ["t0"],
    build: ({ Linf, K, t0 = 0 }, mm) => ({ Linf: Linf! * mm, K: K!, t0 }),
    lengthAt: ({ Linf, K, t0 }, age) => Math.max(0, -Linf * Math.expm1(-K * (age - t0))),
    ageAt: ({ Linf, K, t0 }, length) => (length < Linf ? t0 - Math.log1p(-length / Linf) / K : Infinity),
    formula: "MAX(0,{Linf}*(1-EXP(-{K}*({age}-{t0}))))",
  }),
  linear: curve({
    required: ["growth intercept", "growth slope"],
    lengths: { "growth intercept": "length", "growth slope": "length" },
    build: (values, mm) => ({
      intercept: values["growth intercept"]! * mm,
      slope: values["growth slope"]! * mm,
    }),
    lengthAt: ({ intercept, slope }, age) => Math.max(0, intercept + slope * age),
    ageAt: ({ intercept, slope }, length) => (length - intercept) / slope,
    formula: "MAX(0,{growth intercept}+{growth slope}*{age})",
  }),
  power: curve({
    required: ["growth intercept", "growth slope"],
    lengths: { "growth intercept": "log10 length" },
    build: (values, mm) => ({
      lengthAtOne: 10 ** values["growth intercept"]! * mm,
      exponent: values["growth slope"]!,
    }),
    lengthAt: ({ lengthAtOne, exponent }, age) => (age > 0 ? lengthAtOne * age ** exponent : 0),
    ageAt: ({ lengthAtOne, exponent }, length) => (length / lengthAtOne) ** (1 / exponent),
    formula: "10^{growth intercept}*{age}^{growth slope}",
  }),
};

export type GrowthForm = keyof typeof DECLARED;

/** Length in mm at age in years. */
export type Growth = {
  [Form in GrowthForm]: { form: Form } & ReturnType<(typeof DECLARED)[Form]["build"]>;
}[GrowthForm];

export type VonBertalanffy = Extract<Growth, { form: "von Bertalanffy" }>;

export const GROWTH_CURVES: Record<GrowthForm, GrowthCurve<object>> = DECLARED;
export const GROWTH_FORMS = Object.keys(DECLARED) as GrowthForm[];

export function buildGrowth(form: GrowthForm, values: Partial<Record<Label, number>>, mm: number): Growth {
  return { form, ...GROWTH_CURVES[form].build(values, mm) } as Growth;
}

export function lengthAtAge(growth: Growth, age: number): number {
  return GROWTH_CURVES[growth.form].lengthAt(growth, age);
}

/** Infinity for a length that is never reached. */
export function ageAtLength(growth: Growth, length: number): number {
  return GROWTH_CURVES[growth.form].ageAt(growth, length);
}

export function growthUses(form: GrowthForm, label: Label): boolean {
  const { required, optional } = GROWTH_CURVES[form];
  return required.includes(label) || (optional?.includes(label) ?? false);
}

/** True for a label that belongs to other forms of growth alone. */
export function isForOtherGrowth(form: GrowthForm, label: Label): boolean {
  return !growthUses(form, label) && GROWTH_FORMS.some((other) => growthUses(other, label));
}
