/**
 * The kind of a fishing rate.
 * @customenum {string}
 */
export enum RateKindChoice {
  /** Instantaneous fishing mortality. */
  F = "F",
  /** Conditional fishing mortality, as in FAMS. */
  cf = "cf",
  /** Exploitation: the share of legal fish harvested in a year. */
  u = "u",
}

/**
 * What is yielded.
 * @customenum {string}
 */
export enum ProductChoice {
  /** Weight of fish. */
  Flesh = "flesh",
  /** Weight of roe. */
  Roe = "roe",
  /** Price of flesh and roe. */
  Value = "value",
}

/**
 * A way to state mortality.
 * @customenum {string}
 */
export enum MortalityChoice {
  /** Instantaneous fishing mortality. */
  F = "F",
  /** Conditional fishing mortality. */
  cf = "cf",
  /** Exploitation. */
  u = "u",
  /** Instantaneous natural mortality. */
  M = "M",
  /** Conditional natural mortality. */
  cm = "cm",
  /** Instantaneous total mortality. */
  Z = "Z",
  /** Annual mortality. */
  A = "A",
  /** Annual survival. */
  S = "S",
}

/**
 * A published stock.
 * @customenum {string}
 */
export enum ExampleChoice {
  /** A region of crappie lakes (Shamaskin 2018). */
  Crappie = "crappie",
  /** Two sexes and roe (Colvin et al. 2013). */
  Paddlefish = "paddlefish",
  /** The annual model (Allen et al. 2009). */
  MurrayCod = "murray cod",
  /** Thirty real populations (Stewart et al. 2016). */
  Catfish = "catfish",
  /** The dynamic model (Peterson and Evans 2003). */
  Bass = "bass",
}

/**
 * A metric of one stock.
 * @customenum {string}
 */
export enum MetricChoice {
  /** Weight of fish harvested. */
  Yield = "yield",
  /** Weight of roe in the harvest. */
  Roe = "roe",
  /** Price of the flesh and roe harvested. */
  Value = "value",
  /** Number of fish harvested. */
  Harvest = "harvest",
  /** Harvest for each year that a fish is of legal size. */
  HarvestRate = "harvest rate",
  /** Harvest of fish of quality length or more. */
  QualityHarvest = "quality harvest",
  /** Number of fish caught, kept or not. */
  Catch = "catch",
  /** Mean weight of a harvested fish. */
  MeanWeight = "mean weight",
  /** Mean length of a harvested fish. */
  MeanLength = "mean length",
  /** Fish that die naturally between the recruit age and tmax. */
  NaturalDeaths = "natural deaths",
  /** Released fish that die. */
  DiscardDeaths = "discard deaths",
  /** Standing weight of all ages. */
  Biomass = "biomass",
  /** Spawning potential ratio: lifetime eggs of a recruit, fished over unfished. */
  SPR = "SPR",
  /** Recruits each year at equilibrium. */
  Recruitment = "recruitment",
  /** Standing number of fish of trophy length or more. */
  TrophyNumber = "trophy number",
  /** Standing weight of trophy fish. */
  TrophyBiomass = "trophy biomass",
  /** Trophy fish caught, kept or not. */
  TrophyCatch = "trophy catch",
  /** Proportional size distribution: quality fish for each 100 of stock length. */
  PSD = "PSD",
  /** Yield that lowering F by 0.02 would add, if any. */
  GrowthOverfishing = "growth overfishing",
  /** Share of the best minimum length's yield that is lost at this rate. */
  YieldForgone = "yield forgone",
  /** Fish that may be kept, in the last year. */
  LegalDensity = "legal density",
  /** Adults in the last year. */
  AdultDensity = "adult density",
  /** Coefficient of variation of adult density over the years; low means stable. */
  AdultCv = "adult cv",
}

/**
 * One sex of a stock.
 * @customenum {string}
 */
export enum SexChoice {
  /** Females. */
  Female = "female",
  /** Males. */
  Male = "male",
}
