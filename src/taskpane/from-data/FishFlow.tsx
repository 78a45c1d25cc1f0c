import { useMemo, useState } from "react";
import type { Units } from "../../engine/units";
import { type Form, suggestedForm } from "../../study/from-data/assumptions";
import {
  type Columns,
  type FishTable,
  guessColumns,
  type GuessedUnits,
  guessUnits,
} from "../../study/from-data/fish-table";
import { checkFish, type LakeFits } from "../../study/from-data/fits";
import { ColumnsStep } from "./ColumnsStep";
import { FitsStep } from "./FitsStep";
import { LimitsStep } from "./LimitsStep";
import { MortalityStep } from "./MortalityStep";
import type { StepProps } from "./Step";

/** The steps that follow the choice of a table. State holds only what the user changed; the rest follows the fish. */
export function FishFlow({ table, notes, step, onStep }: StepProps & { table: FishTable; notes: string[] }) {
  const [chosenColumns, setColumns] = useState<Columns>({});
  const [chosenUnits, setUnits] = useState<GuessedUnits>({});
  const [typedByUnits, setTyped] = useState<Record<string, Partial<Form>>>({});
  const [lakeName, setLakeName] = useState<LakeFits["name"]>();

  const columns = useMemo(() => {
    const all = { ...guessColumns(table), ...chosenColumns };
    return all.mature === undefined ? { ...all, sex: undefined } : all;
  }, [table, chosenColumns]);
  const check = useMemo(() => checkFish(table, columns), [table, columns]);
  const units = useMemo(() => {
    const known = { ...guessUnits(table, columns), ...chosenUnits };
    // With no weights, the unit is only that of the results.
    const usual = columns.weight === undefined ? (known.length === "in" ? "lb" : "g") : undefined;
    return { ...known, weight: known.weight ?? usual };
  }, [table, columns, chosenUnits]);
  const { fits } = check;
  // A length typed in one unit must not be read in another.
  const unitsKey = `${units.length} ${units.weight}`;
  const typed = typedByUnits[unitsKey];
  const form = useMemo(
    () =>
      fits && units.length && units.weight ? { ...suggestedForm(fits, units as Units), ...typed } : undefined,
    [fits, units, typed],
  );

  // An edit that spoils a cell leads back here, where the cell is named.
  if (step === 1 || !fits || !form) {
    return (
      <ColumnsStep
        {...{ table, notes, columns, units, check, onStep }}
        step={1}
        onColumns={(change) => setColumns({ ...chosenColumns, ...change })}
        onUnits={(change) => setUnits({ ...chosenUnits, ...change })}
      />
    );
  }
  const shared = {
    step,
    onStep,
    fits,
    form,
    units: units as Units,
    onForm: (change: Partial<Form>) => setTyped({ ...typedByUnits, [unitsKey]: { ...typed, ...change } }),
  };
  const choice = {
    lake: fits.lakes.find(({ name }) => name === lakeName) ?? fits.lakes[0],
    onLake: ({ name }: LakeFits) => setLakeName(name),
  };
  if (step === 2) return <FitsStep {...shared} {...choice} />;
  return step === 3 ? <MortalityStep {...shared} {...choice} /> : <LimitsStep {...shared} />;
}
