/**
 * The state of the stock before a projection's first year.
 * @customenum {string}
 */
export enum StartChoice {
  /** Settled under the stock's own regulation and rate. */
  Equilibrium = "equilibrium",
  /** Settled without fishing. */
  Unfished = "unfished",
  /** No fish, as in a new reservoir. */
  Empty = "empty",
}
