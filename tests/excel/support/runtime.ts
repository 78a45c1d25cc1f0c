import { readFileSync } from "node:fs";
import vm from "node:vm";
import { inDist } from "../../../scripts/paths.js";
import { officeWindow } from "./office";
import { StandInExcel } from "./stand-in-excel";

const SITE = "https://localhost/";
const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };
const FLAGS = { cancelable: 1, allowErrors: 4 };
const MESSAGE = { invoke: 1000, cancel: 1001 };

export const builtMetadata = () => JSON.parse(readFileSync(inDist("web/functions.json"), "utf8"));

/** The built add-in under Microsoft's custom functions runtime, on a page whose pane never opens. */
export class Runtime {
  /** The files fetched so far, from the top of the web folder. */
  fetched = [];
  /** Awaited before each script loads; it may throw. */
  network = async () => {};
  window;
  private answers = new Map();
  private declared = builtMetadata().functions;

  static async start() {
    const runtime = new Runtime();
    const excel = new StandInExcel();
    excel.onAnswer = ([id, succeeded, value, code]) =>
      runtime.answers.get(id)(succeeded ? value : { error: ERROR_CODES[code] ?? code, message: value });
    const script = (src) => ({ src, tagName: "SCRIPT", setAttribute() {} });
    runtime.window = officeWindow(excel.execute, {
      currentScript: script(`${SITE}addin/main.js`),
      createElement: () => script(""),
      head: { appendChild: (element) => runtime.load(element) },
    });
    await runtime.window.Office.onReady();
    runtime.window.Office.onReady = () => {};
    runtime.run("addin/main.js");
    await new Promise((resolve) => setTimeout(resolve));
    return runtime;
  }

  private run(path) {
    this.fetched.push(path);
    vm.runInContext(readFileSync(inDist("web", path), "utf8"), this.window);
  }

  private async load(element) {
    try {
      await this.network();
    } catch {
      return element.onerror({ type: "error", target: element });
    }
    this.run(element.src.slice(SITE.length));
    element.onload({ type: "load", target: element });
  }

  /** Calls a function as Excel does, with null for each omitted argument. */
  call(name, ...args) {
    const { parameters, options } = this.declared.find(({ id }) => id === name);
    const invocationId = this.answers.size;
    const answer = new Promise((resolve) => this.answers.set(invocationId, resolve));
    const send = (messageType, message) =>
      this.window.sendFromExcel({ messageCategory: 1, messageType, message: JSON.stringify(message) });
    send(MESSAGE.invoke, {
      invocationId,
      functionName: name,
      parameterValues: parameters.map((_, index) => args[index] ?? null),
      flags: FLAGS.allowErrors | (options?.cancelable ? FLAGS.cancelable : 0),
    });
    return Object.assign(answer, { cancel: () => send(MESSAGE.cancel, { invocationId }) });
  }
}
