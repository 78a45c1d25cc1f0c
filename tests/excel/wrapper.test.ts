import { beforeAll, expect, test, vi } from "vitest";
import { registerFunctions } from "../../src/addin/register-functions";
import { InputError, UndefinedResult } from "../../src/engine/errors";
import { setUpOffice } from "./support/office";

// Two functions that do whatever a test asks, for results that no real function gives on demand.
const body = vi.hoisted(() => vi.fn());
vi.mock("../../src/generated/families", () => ({
  DECLARATIONS: [
    { id: "TABLE", parameters: 2, spills: true, cancelable: false, family: async () => ({ TABLE: body }) },
    { id: "NUMBER", parameters: 2, spills: false, cancelable: true, family: async () => ({ NUMBER: body }) },
  ],
}));

const office = setUpOffice();
const call = (id, ...args) => CustomFunctions._association.mappings[id](...args);
const sent = (value) => JSON.parse(JSON.stringify(value));

beforeAll(() => {
  vi.stubGlobal("CustomFunctions", office.window.CustomFunctions);
  registerFunctions();
});

test.each([
  [new InputError("K is -1."), "#VALUE!"],
  [new UndefinedResult("Yield has no peak."), "#N/A"],
  [new RangeError("Out of memory."), "#VALUE!"],
])("%s keeps its message, thrown or in a table", async (error, code) => {
  const expected = { valueType: "CustomFunctionError", code, message: error.message };
  body.mockRejectedValueOnce(error).mockReturnValueOnce([[1, error]]);
  expect(sent(await call("TABLE", {}).catch((thrown) => thrown))).toMatchObject(expected);
  expect(sent(await call("TABLE", {}))).toMatchObject([[1, expected]]);
});

test("results take the declared shape, and no NaN or null gets through", async () => {
  body.mockReturnValueOnce(5).mockReturnValueOnce([[5]]);
  expect([await call("TABLE", {}), await call("NUMBER", {})]).toEqual([[[5]], 5]);
  body.mockReturnValueOnce([[NaN, null], [1]]).mockReturnValueOnce(Infinity);
  expect(sent(await call("TABLE", {}))).toMatchObject([
    [{ code: "#N/A" }, ""],
    [1, ""],
  ]);
  await expect(call("NUMBER", {})).rejects.toMatchObject({ code: "#N/A" });
});

test("the invocation never stands in for an argument that Excel's cached metadata lacks", async () => {
  const invocation = {};
  body.mockReturnValue(1);
  await call("TABLE", "stock", invocation);
  expect(body).toHaveBeenLastCalledWith("stock", null);
  await call("NUMBER", "stock", invocation);
  expect(body).toHaveBeenLastCalledWith("stock", null, invocation);
});

test("calls that waited for their code leave the page time to respond", async () => {
  registerFunctions();
  const events = [];
  let clock = performance.now();
  const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
  body.mockImplementation(() => {
    clock += 1_000;
    setTimeout(() => events.push("page"));
    return events.push("call");
  });
  await Promise.all([1, 2, 3].map(() => call("TABLE", {})));
  now.mockRestore();
  expect(events).toEqual(["call", "page", "call", "page", "call"]);
});
