/** a x length^b, with length in mm: body weight or ovary weight in kg, or a count of eggs. */
export interface PowerLaw {
  a: number;
  b: number;
}

export function atLength({ a, b }: PowerLaw, length: number): number {
  return length > 0 ? a * Math.exp(b * Math.log(length)) : 0;
}
