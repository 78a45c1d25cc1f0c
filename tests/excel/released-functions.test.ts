import { expect, test } from "vitest";
import released from "../fixtures/released-functions.json";
import { builtMetadata } from "./support/runtime";

const shapeOf = ({ name, type, dimensionality, repeating }) => [name, type, dimensionality, repeating].join();

/** Changes that would break a workbook written for `old`. `npm run release-functions` records a new baseline. */
function breakingChanges(old, now) {
  const choices = (metadata, parameter) =>
    metadata.enums
      .find(({ id }) => id === parameter.customEnumId)
      ?.values.map((value) => value.stringValue) ?? [];
  return old.functions.flatMap(({ id, name, parameters, result }) => {
    const current = now.functions.find((each) => each.id === id && each.name === name);
    if (!current) return [`${id} is gone`];
    const changes = shapeOf(current.result) === shapeOf(result) ? [] : [`${id} has another kind of result`];
    parameters.forEach((parameter, index) => {
      const successor = current.parameters[index];
      const label = `${id}(${parameter.name})`;
      if (!successor || shapeOf(successor) !== shapeOf(parameter))
        return changes.push(`${label} moved or changed`);
      if (parameter.optional && !successor.optional) changes.push(`${label} is now required`);
      const lost = choices(old, parameter).filter((choice) => !choices(now, successor).includes(choice));
      if (lost.length > 0) changes.push(`${label} lost ${lost}`);
    });
    const added = current.parameters.slice(parameters.length).filter(({ optional }) => !optional);
    return [...changes, ...added.map((parameter) => `${id}(${parameter.name}) is new and required`)];
  });
}

test("the build breaks no released function", () => {
  expect(released.functions.length).toBeGreaterThan(0);
  expect(breakingChanges(released, builtMetadata())).toEqual([]);
});

const before = {
  functions: [
    {
      id: "SPR",
      name: "SPR",
      result: {},
      parameters: [{ name: "stock" }, { name: "kind", optional: true, customEnumId: "Kind" }],
    },
  ],
  enums: [{ id: "Kind", values: [{ stringValue: "F" }, { stringValue: "u" }] }],
};

test.each([
  ["a new function", (_, all) => all.functions.push({ id: "NEW" }), []],
  ["a new optional argument", (spr) => spr.parameters.push({ name: "extra", optional: true }), []],
  ["a new choice", (_, all) => all.enums[0].values.push({ stringValue: "cf" }), []],
  ["a renamed function", (spr) => (spr.name = "SPR2"), ["SPR is gone"]],
  ["a dropped argument", (spr) => spr.parameters.pop(), ["SPR(kind) moved or changed"]],
  ["a retyped argument", (spr) => (spr.parameters[0].type = "number"), ["SPR(stock) moved or changed"]],
  ["an argument made required", (spr) => delete spr.parameters[1].optional, ["SPR(kind) is now required"]],
  ["a new required argument", (spr) => spr.parameters.push({ name: "x" }), ["SPR(x) is new and required"]],
  ["a dropped choice", (_, all) => all.enums[0].values.pop(), ["SPR(kind) lost u"]],
])("the check judges %s", (_, change, expected) => {
  const after = structuredClone(before);
  change(after.functions[0], after);
  expect(breakingChanges(before, after)).toEqual(expected);
});
