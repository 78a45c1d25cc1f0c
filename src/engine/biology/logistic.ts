/**
 * A curve that rises from 0 to 1 around `middle`; a knife edge when sd is 0 (Allen et al. 2009).
 * An integrator at the very end of a span passes a point inside it as `side`, which settles a knife edge.
 */
export function step(value: number, middle: number, sd: number, side = value): number {
  if (sd > 0) return 1 / (1 + Math.exp((middle - value) / sd));
  return side >= middle ? 1 : 0;
}
