import { describe, expect, test } from "vitest";
import * as functions from "../../src/functions";
import cases from "../fixtures/reference-cases.json";
import { expectClose, rowOf } from "../support/numbers";

// The expected values come from independent adaptive quadrature (SciPy), not from this code.
describe.each([...new Set(cases.map(({ group }) => group))])("reference cases: %s", (group) => {
  test.each(cases.filter((each) => each.group === group))(
    "$name",
    async ({ call, expect: expected, rtol, error }) => {
      const [name, ...args] = call;
      expect(functions[name]).toBeTypeOf("function");
      const run = async () => functions[name](...args);
      if (error) return expect(run()).rejects.toThrow(new RegExp(error, "i"));
      const result = await run();
      if (typeof expected === "number") return expectClose(result, expected, rtol);
      for (const [label, wanted] of Object.entries(expected)) {
        const row = rowOf(result, label);
        if (!Array.isArray(wanted)) expectClose(row[0], wanted, rtol, label);
        else wanted.forEach((value, index) => expectClose(row.at(index - wanted.length), value, rtol, label));
      }
    },
  );
});
