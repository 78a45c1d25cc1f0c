import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatAmount } from "../../engine/format";

const useStyles = makeStyles({
  scroller: { overflowX: "auto", flexShrink: 0 },
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "4px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& thead th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom" },
    "& tbody th": { fontWeight: "inherit" },
  },
  marked: { fontWeight: tokens.fontWeightBold, backgroundColor: tokens.colorStatusSuccessBackground1 },
});

export interface DataTableProps {
  /** Names the table for a screen reader. */
  label: string;
  headers: string[];
  /** A row's first cell is its heading. Numbers show four significant digits, and null shows a dash. */
  rows: ReactNode[][];
  /** The position of a row to pick out, such as the best. */
  marked?: number;
  /** How many columns, from the left, hold words. The rest are set to the right, as numbers are. */
  textColumns?: number;
}

const shown = (cell: ReactNode) =>
  typeof cell === "number" ? (Number.isFinite(cell) ? formatAmount(cell, 4) : "–") : (cell ?? "–");

export function DataTable({ label, headers, rows, marked, textColumns = 1 }: DataTableProps) {
  const styles = useStyles();
  const align = (column: number) => ({ textAlign: column < textColumns ? "left" : "right" }) as const;
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {headers.map((header, column) => (
              <th key={column} scope="col" style={align(column)}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([heading, ...cells], row) => (
            <tr key={row} className={row === marked ? styles.marked : undefined}>
              <th scope="row" style={align(0)}>
                {shown(heading)}
              </th>
              {cells.map((cell, column) => (
                <td key={column} style={align(column + 1)}>
                  {shown(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
