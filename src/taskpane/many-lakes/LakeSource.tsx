import { Button } from "@fluentui/react-components";
import { DocumentTableRegular, FolderOpenRegular, TableRegular } from "@fluentui/react-icons";
import { useRef } from "react";
import type { Range } from "../../inputs/cells";
import { starterTable } from "../../study/explore/many-lakes";
import { Busy, Hint, Notice, Row, useAction, useWorkbook } from "../common";
import { type CellSource, selectedSource } from "../explore/cell-source";

export type Lakes = { source: CellSource } | { file: string; cells: Range; notes: string[] };

/** The three ways to bring in a table of lakes. */
export function LakeSource({ hasLakes, onPick }: { hasLakes: boolean; onPick(lakes: Lakes): void }) {
  const workbook = useWorkbook();
  const chooser = useRef<HTMLInputElement>(null);
  const load = useAction(async (get: () => Promise<Lakes>) => onPick(await get()));
  const fromSelection = async () => ({ source: (await selectedSource(workbook)).source });
  const fromFile = async (file: File) => {
    const { readTableFile } = await import("../../workbook/table-file");
    return { file: file.name, ...readTableFile(file.name, new Uint8Array(await file.arrayBuffer())) };
  };
  const fromStarter = async () => {
    const { sheet, corner } = starterTable();
    const [name] = await workbook.addSheets([sheet]);
    await workbook.select(name, { row: corner.row + 1, column: corner.column, rows: 1, columns: 1 });
    return { source: { sheet: name, locator: { around: corner } } };
  };
  const size = hasLakes ? "small" : "medium";
  return (
    <>
      {!hasLakes && (
        <Hint>
          You need a row for each lake, under headings such as name, Linf, K, log10 a, b, M and u. If it is in
          this workbook, click any of its cells first.
        </Hint>
      )}
      <Row>
        <Button size={size} icon={<TableRegular />} onClick={() => load.run(fromSelection)}>
          Use the selected table
        </Button>
        <Button size={size} icon={<FolderOpenRegular />} onClick={() => chooser.current!.click()}>
          Open a CSV, TSV or xlsx file
        </Button>
        <Button size={size} icon={<DocumentTableRegular />} onClick={() => load.run(fromStarter)}>
          Start a table to fill in
        </Button>
      </Row>
      <input
        ref={chooser}
        hidden
        type="file"
        accept=".csv,.tsv,.txt,.xlsx"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          // Otherwise the same file, once corrected, could not be opened again.
          target.value = "";
          if (file) void load.run(() => fromFile(file));
        }}
      />
      {load.busy && <Busy label="Reading the lakes…" />}
      <Notice intent="error">{load.error}</Notice>
    </>
  );
}
