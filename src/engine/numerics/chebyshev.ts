/** Clenshaw-Curtis quadrature on [0, 1]. Its nodes include both ends, so no kink can hide beside one. */
export interface ChebyshevRule {
  nodes: Float64Array;
  /** Row i integrates from 0 to node i, so the last row holds the ordinary weights. */
  partialWeights: Float64Array[];
}

export function chebyshevRule(intervals: number): ChebyshevRule {
  const angles = Array.from({ length: intervals + 1 }, (_, index) => Math.PI * (1 - index / intervals));
  const endWeight = (index: number) => (index === 0 || index === intervals ? 0.5 : 1);
  const antiderivative = (degree: number, angle: number) =>
    degree === 1
      ? Math.cos(angle) ** 2 / 2
      : (Math.cos((degree + 1) * angle) / (degree + 1) - Math.cos((degree - 1) * angle) / (degree - 1)) / 2;
  const weight = (upTo: number, node: number) => {
    let sum = 0;
    for (let degree = 0; degree <= intervals; degree++) {
      const integral = antiderivative(degree, upTo) - antiderivative(degree, Math.PI);
      sum += endWeight(degree) * Math.cos(degree * angles[node]) * integral;
    }
    return (sum * endWeight(node)) / intervals;
  };
  return {
    nodes: Float64Array.from(angles, (angle) => (1 + Math.cos(angle)) / 2),
    partialWeights: angles.map((upTo) => Float64Array.from(angles, (_, node) => weight(upTo, node))),
  };
}
