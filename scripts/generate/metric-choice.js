import { readFileSync } from "node:fs";
import typescript from "typescript";
import { inRoot } from "../paths.js";

/** Each declared metric's name and help. The file is TypeScript, so it is parsed instead of imported. */
function declaredMetrics() {
  const path = inRoot("src/engine/models/metrics.ts");
  const { initializer } = typescript
    .createSourceFile(path, readFileSync(path, "utf8"), typescript.ScriptTarget.Latest)
    .statements.flatMap((statement) => statement.declarationList?.declarations ?? [])
    .find(({ name }) => name.text === "DECLARED");
  return initializer.expression.properties.map(({ name, initializer: { properties } }) => ({
    name: name.text,
    help: properties.find((property) => property.name.text === "help").initializer.text,
  }));
}

/** Excel's drop-down of metrics, as the enum that Microsoft's generator reads. */
export function metricChoiceEnum() {
  const members = declaredMetrics().map(({ name, help }) => {
    const member = name.replace(/(?:^|\W+)(\w)/g, (_, initial) => initial.toUpperCase());
    return `/** ${help}. */\n${member} = "${name}",\n`;
  });
  return `/**\n * A metric of one stock.\n * @customenum {string}\n */\nexport enum MetricChoice {\n${members.join("")}}\n`;
}
