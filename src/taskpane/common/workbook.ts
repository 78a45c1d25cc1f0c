import { createContext, useCallback, useContext, useEffect, useState } from "react";
import { messageOf } from "../../engine/errors";
import type { Grid, LiveWorkbook } from "../../workbook/workbook";

export const WorkbookContext = createContext<LiveWorkbook | null>(null);

export function useWorkbook(): LiveWorkbook {
  return useContext(WorkbookContext)!;
}

const QUIET_MILLISECONDS = 100;

export interface Reading<T> {
  /** Absent until the first read ends. A read that fails leaves the last value in place. */
  value?: T;
  error?: string;
  refresh(): void;
}

/** Reads from the workbook now and after every change. `read` must keep its identity between renders. */
export function useReading<T>(read: (workbook: LiveWorkbook) => Promise<T>): Reading<T> {
  const workbook = useWorkbook();
  const [state, setState] = useState<{ value?: T; error?: string }>({});
  const [requests, setRequests] = useState(0);

  useEffect(() => {
    let latest = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const load = async () => {
      const own = ++latest;
      try {
        const value = await read(workbook);
        if (own === latest) setState({ value });
      } catch (error) {
        if (own === latest) setState(({ value }) => ({ value, error: messageOf(error) }));
      }
    };
    void load();
    const stopListening = workbook.onChange(() => {
      clearTimeout(timer);
      timer = setTimeout(load, QUIET_MILLISECONDS);
    });
    return () => {
      latest++;
      clearTimeout(timer);
      stopListening();
    };
  }, [workbook, read, requests]);

  return { ...state, refresh: useCallback(() => setRequests((count) => count + 1), []) };
}

const readActiveGrid = async (workbook: LiveWorkbook) => workbook.readSheet(await workbook.activeSheet());

/** The active sheet's cells, kept up to date. */
export function useActiveGrid(): { grid?: Grid; error?: string; refresh(): void } {
  const { value: grid, error, refresh } = useReading(readActiveGrid);
  return { grid, error, refresh };
}
