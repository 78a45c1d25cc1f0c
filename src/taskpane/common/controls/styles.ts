import { makeStyles, tokens } from "@fluentui/react-components";

export const useControlStyles = makeStyles({
  beside: { display: "flex", alignItems: "center", gap: "4px", "& > :first-child": { flex: 1, minWidth: 0 } },
  above: { display: "flex", flexDirection: "column", gap: "2px" },
  control: { display: "flex", alignItems: "center", gap: "4px", minWidth: 0 },
  narrow: { width: "124px", flexShrink: 0 },
  fill: { flex: 1, minWidth: 0, "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  unit: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2, whiteSpace: "nowrap" },
  help: { marginTop: "2px", ":empty": { display: "none" } },
  problem: { color: tokens.colorPaletteRedForeground1 },
  pair: { display: "grid", gridTemplateColumns: "minmax(0, 3fr) minmax(0, 2fr)", gap: "8px" },
  card: {
    display: "flex",
    flexDirection: "column",
    gap: "8px",
    padding: "8px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});
