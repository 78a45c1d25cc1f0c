import { describe, expect, test } from "vitest";
import { UndefinedResult } from "../../src/engine/errors";
import { AGETABLE, METRIC, PROJECT, REFPOINT, SPR, YIELD } from "../../src/functions";
import { expectClose } from "../support/numbers";
import {
  ageStock,
  column,
  cubicStock,
  minimumStock,
  numberAtLength,
  peerRows,
  slotStock,
  stockOf,
} from "./support";

describe("rFAMS's cases, against their exact values", () => {
  test.each(peerRows("min-length-limit"))("minimum length $case_id, $case_kind", (row) => {
    const stock = minimumStock(row);
    expectClose(1000 * YIELD(stock), row.exact_yield_g, 1e-9);
    expectClose(METRIC(stock, "harvest"), row.exact_n_harvested, 1e-9);
    // Ours count from the recruit age, not from the limit.
    const deaths = row.n0_recruits - row.exact_n_harvested - row.exact_n_alive_at_tmax;
    if (row.cm_conditional_natural > 0) expectClose(METRIC(stock, "natural deaths"), deaths, 1e-9);
    expectClose(1000 * YIELD(minimumStock(row, { "recruit age": "t0" })), row.exact_yield_n0_at_t0_g, 1e-9);
    expectClose(numberAtLength(stock, row.length_of_interest_mm), row.exact_n_at_length_of_interest, 1e-9);
    if (row.exact_mean_weight_g === null)
      return expect(() => METRIC(stock, "mean weight")).toThrow(UndefinedResult);
    expectClose(1000 * METRIC(stock, "mean weight"), row.exact_mean_weight_g, 1e-9);
    expectClose(METRIC(stock, "mean length"), row.exact_mean_length_mm, 1e-9);
  });

  test.each(peerRows("slot-limit"))("slot $case_id, $case_kind", (row) => {
    const stock = slotStock(row);
    expectClose(1000 * YIELD(stock), row.exact_yield_total_g, 1e-9);
    expectClose(
      1000 * YIELD(slotStock(row, { "recruit age": "t0" })),
      row.exact_yield_total_n0_at_t0_g,
      1e-9,
    );
    expectClose(METRIC(stock, "harvest"), row.exact_n_harvested_total, 1e-9);
    const beforeHarvest = row.n0_recruits - row.exact_n_at_first_harvest;
    expectClose(METRIC(stock, "natural deaths"), beforeHarvest + row.exact_n_natural_deaths_total, 1e-9);
    const above = METRIC(slotStock(row, { "quality length": row.slot_upper_mm }), "quality harvest");
    expectClose(above, row.exact_n_harvested_above, 1e-9);
    expectClose(numberAtLength(stock, row.slot_lower_mm), row.exact_n_at_slot_lower, 1e-9);
    expectClose(numberAtLength(stock, row.length_of_interest_mm), row.exact_n_at_length_of_interest, 1e-9);
  });
});

// rFAMS's pool runs to tmax + 1 and gives age 0 its own mortality, so its age-1 fish are our recruits.
describe.each(["crappie_fixed", "bass_series"])("the dynamic pool, %s", (scenario) => {
  const inScenario = (name) => peerRows(name).filter((row) => row.scenario === scenario);
  const poolStock = (row, more) =>
    stockOf(row, {
      tmax: row.tmax_yr + 1,
      "recruit age": 1,
      cm: row.cm_age_1plus,
      cf: row.cf_age_1plus,
      regulation: row.min_length_mm,
      ...more,
    });

  test.each([
    ["quality_mm", "exact_psd_proportion"],
    ["preferred_mm", "exact_psd_p_proportion"],
    ["memorable_mm", "exact_psd_m_proportion"],
    ["trophy_mm", "exact_psd_t_proportion"],
  ])("year by year, with PSD from %s", (size, psd) => {
    const rows = inScenario("dynamic-pool-by-year");
    const [first] = rows;
    const stock = poolStock(first, { "stock length": first.stock_mm, "quality length": first[size] });
    const recruits = [[0], ...rows.map((row) => [row.recruits_age_0 * (1 - row.cm_age_0)])];
    const table = PROJECT(stock, rows.length, null, null, null, recruits, null, "empty");
    rows.forEach((row, year) => {
      const ours = (heading) => column(table, heading)[year];
      expectClose(ours("opening number"), row.exact_n_age_1plus, 1e-9);
      expectClose(1000 * ours("opening biomass"), row.exact_biomass_age_1plus_g, 1e-9);
      expectClose(1000 * ours("yield"), row.exact_yield_age_1plus_g, 1e-9);
      expectClose(ours("harvest"), row.exact_n_harvested_age_1plus, 1e-9);
      expectClose(ours("natural deaths"), row.exact_n_natural_deaths_age_1plus, 1e-9);
      if (row[psd] === null) expect(ours("opening PSD")).toBeInstanceOf(UndefinedResult);
      else expectClose(ours("opening PSD"), 100 * row[psd], 1e-9);
    });
  });

  test("age by age", () => {
    const rows = inScenario("dynamic-pool-by-age").slice(1);
    const table = AGETABLE(poolStock(rows[0], { recruits: rows[0].exact_n_start }));
    expect(column(table, "age")).toEqual(rows.map((row) => row.age_yr));
    rows.forEach((row, age) => {
      expectClose(column(table, "length")[age], row.peer_length_mm, 1e-9);
      expectClose(column(table, "numbers")[age], row.exact_n_start, 1e-9);
      expectClose(1000 * column(table, "yield")[age], row.exact_yield_g, 1e-9);
      expectClose(column(table, "harvest")[age], row.exact_n_harvested, 1e-9);
      expectClose(column(table, "natural deaths")[age], row.exact_n_natural_deaths, 1e-9);
    });
  });
});

test.each(peerRows("cubic-reference-points"))("TropFishR's cubic model $case_id", (row) => {
  const stock = cubicStock(row);
  expectClose(YIELD(stock, null, row.f_per_yr), row.exact_ypr_g, 1e-9);
  expectClose(REFPOINT(stock, "F0.1"), row.exact_f01_per_yr, 1e-6);
  // A peak is flat, so its place is known only to about the square root of its height's precision.
  if (row.exact_fmax_per_yr) expectClose(REFPOINT(stock, "max yield"), row.exact_fmax_per_yr, 1e-5);
  else expect(() => REFPOINT(stock, "max yield")).toThrow(/no maximum/);
});

// Their yield spreads deaths through the year, so only SPR, with spawning at the year's start, is the same quantity.
test.each(peerRows("age-reference-points").filter((row) => row.fraction_of_mortality_before_spawning === 0))(
  "fishmethods' SPR $case_id",
  (row) => {
    const stock = ageStock(row);
    expectClose(SPR(stock, null, row.f_per_yr, "F"), row.exact_spr, 1e-9);
    for (const percent of [20, 30, 40]) {
      const [exact, ours] = [
        row[`exact_f_spr${percent}_per_yr`],
        () => REFPOINT(stock, `SPR${percent}`, null, "F"),
      ];
      if (exact) expectClose(ours(), exact, 1e-9);
      else expect(ours).toThrow(/never falls/);
    }
  },
);
