import { InputError } from "../../engine/errors";
import { checkResultSize } from "../tables/results";

type Grids<T extends unknown[]> = { [Index in keyof T]: [name: string, grid: T[Index][][]] };

/** Pairs up ranges as Excel does: a single row or column repeats to match the others. */
export function broadcast<T extends unknown[], R>(grids: Grids<T>, each: (...items: T) => R): R[][] {
  const named = grids as [string, unknown[][]][];
  const rows = Math.max(...named.map(([, grid]) => grid.length));
  const columns = Math.max(...named.map(([, grid]) => grid[0].length));
  if (named.some(([, grid]) => ![1, rows].includes(grid.length) || ![1, columns].includes(grid[0].length))) {
    const sizes = named.map(([name, grid]) => `${name} is ${grid.length} by ${grid[0].length}`).join(", ");
    throw new InputError(
      `The ranges do not fit together: ${sizes}. Put one down a column and the other along a row.`,
    );
  }
  checkResultSize(rows, columns);
  const results: R[][] = [];
  const items = new Array<unknown>(named.length) as T;
  for (let row = 0; row < rows; row++) {
    const lines = named.map(([, grid]) => grid[row % grid.length]);
    const cells: R[] = [];
    for (let column = 0; column < columns; column++) {
      for (let index = 0; index < lines.length; index++)
        items[index] = lines[index][column % lines[index].length];
      cells.push(each(...items));
    }
    results.push(cells);
  }
  return results;
}

export function mapGrid<T, R>(grid: T[][], each: (item: T) => R): R[][] {
  return grid.map((row) => row.map((item) => each(item)));
}
