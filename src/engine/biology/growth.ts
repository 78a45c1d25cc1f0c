/** Length in mm at age in years. */
export type Growth =
  | { form: "von Bertalanffy"; Linf: number; K: number; t0: number }
  | { form: "linear"; intercept: number; slope: number }
  | { form: "power"; lengthAtOne: number; exponent: number };

export type GrowthForm = Growth["form"];
export type VonBertalanffy = Extract<Growth, { form: "von Bertalanffy" }>;

export function lengthAtAge(growth: Growth, age: number): number {
  switch (growth.form) {
    case "von Bertalanffy":
      return Math.max(0, -growth.Linf * Math.expm1(-growth.K * (age - growth.t0)));
    case "linear":
      return Math.max(0, growth.intercept + growth.slope * age);
    case "power":
      return age > 0 ? growth.lengthAtOne * age ** growth.exponent : 0;
  }
}

/** Infinity for a length that is never reached. */
export function ageAtLength(growth: Growth, length: number): number {
  switch (growth.form) {
    case "von Bertalanffy":
      return length < growth.Linf ? growth.t0 - Math.log1p(-length / growth.Linf) / growth.K : Infinity;
    case "linear":
      return (length - growth.intercept) / growth.slope;
    case "power":
      return (length / growth.lengthAtOne) ** (1 / growth.exponent);
  }
}
