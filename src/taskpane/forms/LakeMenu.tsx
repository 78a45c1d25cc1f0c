import { useState } from "react";
import { formatCount } from "../../engine/format";
import { MenuBox } from "../common/controls/menus";
import { DraftBox } from "../common/controls/TextBox";

const MOST_LISTED = 500;

/** Picks a lake by its place in a table. A table too long for a menu is searched by name. */
export function LakeMenu({
  names,
  value,
  onChange,
}: {
  names: string[];
  value: number;
  onChange(index: number): void;
}) {
  const [problem, setProblem] = useState<string>();
  if (names.length <= MOST_LISTED) {
    const options = Object.fromEntries(names.entries());
    return (
      <MenuBox
        wide
        label="Lake"
        value={String(value)}
        options={options}
        onChange={(index) => onChange(Number(index))}
      />
    );
  }
  const find = (text: string, revert: () => void) => {
    const index = names.findIndex((name) => name.toLowerCase() === text.trim().toLowerCase());
    revert();
    setProblem(index < 0 ? `No lake is named "${text}".` : undefined);
    if (index >= 0) onChange(index);
  };
  const hint = `Type the name of one of the ${formatCount(names.length)} lakes.`;
  return <DraftBox wide label="Lake" {...{ hint, problem }} value={names[value]} onCommit={find} />;
}
