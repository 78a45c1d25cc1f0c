import { Button } from "@fluentui/react-components";
import { useRef } from "react";
import type { Area } from "../../report/address";
import type { Sheet } from "../../report/sheet";
import { fileSheet } from "../../study/from-data/file-sheet";
import { findFishTable } from "../../study/from-data/fish-table";
import { SAMPLE_LAKES, sampleFishSheet } from "../../study/from-data/sample-fish";
import { Busy, Hint, Notice, Row, Sentence, Stack, useAction, useWorkbook } from "../common";
import { Step, type StepProps } from "./Step";

/** Where the fish are. */
export interface Source {
  sheet: string;
  /** The whole sheet, if absent. */
  area?: Area;
  /** What was assumed in reading a file. */
  notes?: string[];
}

export function SourceStep({ onChoose, ...stepProps }: StepProps & { onChoose(source: Source): void }) {
  const workbook = useWorkbook();
  const picker = useRef<HTMLInputElement>(null);
  const choose = useAction(async (find: () => Promise<Source>) => onChoose(await find()));

  const selection = async (): Promise<Source> => {
    const { sheet, origin, cells } = await workbook.readSelection();
    const isTable = cells.length > 1 && cells[0].length > 1;
    const area = isTable ? { ...origin, rows: cells.length, columns: cells[0].length } : undefined;
    findFishTable(sheet, (await workbook.readSheet(sheet)).cells, area);
    return { sheet, area };
  };
  const added = async (sheet: Sheet): Promise<Source> => {
    const [name] = await workbook.addSheets([sheet]);
    await workbook.select(name);
    return { sheet: name };
  };
  const opened = async (file: File): Promise<Source> => {
    const { readTableFile } = await import("../../workbook/table-file");
    const { cells, notes } = readTableFile(file.name, new Uint8Array(await file.arrayBuffer()));
    findFishTable(file.name, cells);
    return { ...(await added(fileSheet(file.name, cells))), notes };
  };
  const busy = { disabledFocusable: choose.busy };

  return (
    <Step {...stepProps} next={false}>
      <Sentence>
        You need a row for each fish, with its age and length. Weight, maturity, sex and lake are used if you
        have them.
      </Sentence>
      <Stack>
        <Button {...busy} appearance="primary" onClick={() => choose.run(selection)}>
          Use the fish on this sheet
        </Button>
        <Hint>To use only some rows or columns, select them first.</Hint>
      </Stack>
      <Stack>
        <Button {...busy} onClick={() => picker.current!.click()}>
          Open a file…
        </Button>
        <Hint>CSV, TSV or xlsx. Its table is copied to a new sheet.</Hint>
        <input
          ref={picker}
          type="file"
          hidden
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={({ target }) => {
            const file = target.files?.[0];
            // Otherwise the same file, once mended, could not be chosen again.
            target.value = "";
            if (file) void choose.run(() => opened(file));
          }}
        />
      </Stack>
      <Stack>
        <Sentence>No data to hand? Try simulated fish from:</Sentence>
        <Row>
          <Button {...busy} onClick={() => choose.run(() => added(sampleFishSheet(1)))}>
            One lake
          </Button>
          <Button {...busy} onClick={() => choose.run(() => added(sampleFishSheet(SAMPLE_LAKES.length)))}>
            Three lakes
          </Button>
        </Row>
      </Stack>
      {choose.busy && <Busy label="Reading the fish…" />}
      <Notice intent="error">{choose.error}</Notice>
    </Step>
  );
}
