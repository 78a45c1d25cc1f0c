import fc from "fast-check";
import { expect, test } from "vitest";
import { readNetwork } from "../../src/inputs/network/read-network";
import { writeNetwork } from "../../src/report/network-tables";
import { SheetBuilder } from "../../src/report/sheet-builder";
import { randomNetwork } from "../engine/network/random-network";

test.each([null, "", 0])("a written network reads back when blanks arrive as %j", (blank) => {
  fc.assert(
    fc.property(randomNetwork, ({ network }) => {
      const builder = new SheetBuilder("Network", [20, 20]);
      builder.title("Simulated probabilities");
      const area = writeNetwork(builder, network);
      const cells = builder
        .build()
        .rows.slice(area.row, area.row + area.rows)
        .map((row) => Array.from({ length: area.columns }, (_, column) => row[column]?.value ?? blank));
      expect(readNetwork(cells)).toEqual(network);
    }),
    { seed: 2, numRuns: 80 },
  );
});
