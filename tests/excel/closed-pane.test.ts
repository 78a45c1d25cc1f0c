import { expect, test, vi } from "vitest";
import { excelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { setUpOffice } from "./support/office";

const office = setUpOffice();

test("edits made while the pane is closed are reported once it opens", async () => {
  let setVisibility;
  office.window.Office.addin = { onVisibilityModeChanged: async (handler) => (setVisibility = handler) };
  const listener = vi.fn();
  excelWorkbook.onChange(listener);
  await vi.waitFor(() => expect(setVisibility).toBeDefined());

  vi.useFakeTimers();
  setVisibility({ visibilityMode: "Hidden" });
  const before = office.excel.requests;
  office.window.sendFromExcel({
    messageCategory: 65_536,
    messageType: 10,
    targetId: "Workbook",
    message: '{"address":"A1"}',
  });
  await vi.advanceTimersByTimeAsync(10_000);
  vi.useRealTimers();
  expect(office.excel.requests).toBe(before);
  expect(listener).not.toHaveBeenCalled();

  setVisibility({ visibilityMode: "Taskpane" });
  await vi.waitFor(() => expect(listener).toHaveBeenCalledOnce());
});
