import { generateRandomId, type IWorkbookData } from "@univerjs/core";
import { createStore, get, update } from "idb-keyval";

export interface Work {
  /** The file's name, without ".xlsx". */
  name: string;
  snapshot: Partial<IWorkbookData>;
  /** Whether it has changed since it was opened or saved as a file. */
  unsaved: boolean;
}

interface Stored extends Work {
  revision: string;
}

export type Keeping = "kept" | "blocked" | "taken by another tab";

/** Copies of the playground under one host each keep their own work. */
const KEY = location.pathname.replace(/index\.html$/, "");

/** Keeps one workbook in this browser. A tab never writes over work that it has not seen. */
export class WorkStorage {
  private readonly store = createStore("ypr-playground", "work");
  private revision?: string;
  private writing: Promise<unknown> = Promise.resolve();

  async read(): Promise<Work | "blocked" | undefined> {
    try {
      const stored = await get<Stored>(KEY, this.store);
      this.revision = stored?.revision;
      return stored;
    } catch {
      return "blocked";
    }
  }

  keep(work: Work): Promise<Keeping> {
    const outcome = this.writing.then(() => this.write(work));
    this.writing = outcome;
    return outcome;
  }

  private async write(work: Work): Promise<Keeping> {
    const revision = generateRandomId();
    let isOurs = true;
    try {
      await update<Stored>(
        KEY,
        (stored) => {
          isOurs = !stored || stored.revision === this.revision;
          return isOurs ? { ...work, revision } : stored!;
        },
        this.store,
      );
    } catch {
      return "blocked";
    }
    if (!isOurs) return "taken by another tab";
    this.revision = revision;
    return "kept";
  }
}
