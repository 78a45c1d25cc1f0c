/**
 * How a catch curve is fitted.
 * @customenum {string}
 */
export enum CatchCurveChoice {
  /** A straight line through ln(catch) on age. */
  Regression = "regression",
  /** The same line, with less weight on sparse old ages. */
  Weighted = "weighted",
  /** Survival from the mean age of the catch; needs counts of fish. */
  ChapmanRobson = "Chapman-Robson",
}
