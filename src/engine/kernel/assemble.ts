import { COLUMN_BYTES, GROUP_BYTES, LANE_GROUP, Op, SERIES_COLUMNS } from "./instructions";
import { type CallBack, type Column, isNumber, type Step, type Tape, type Value } from "./tape";

/** A tape, ready for the machine. Addresses are in bytes. */
export interface Program {
  /** Instructions, tables and numbers, to be copied to `start`. */
  image: Uint8Array;
  start: number;
  /** The running sums come first among the columns. */
  firstColumn: number;
  sumsEnd: number;
  end: number;
  instructions: number;
  callBacks: CallBack[];
}

const roundUp = (bytes: number) => Math.ceil(bytes / GROUP_BYTES) * GROUP_BYTES;

/** Loads and stores cost more than arithmetic, so an inner step that nothing else uses is done within the outer one. */
const FUSIONS: [outer: Op, inner: Op, fused: Op][] = [
  [Op.add, Op.multiply, Op.multiplyAdd],
  [Op.add, Op.positive, Op.addPositive],
  [Op.multiply, Op.multiply, Op.multiplyTwice],
];

/** The steps that a check, a kept value or a sum depends on. */
function neededSteps({ steps, sums }: Tape): Step[] {
  const summing = new Set(sums.values());
  const uses = new Int32Array(steps.length);
  const needed: Step[] = [];
  for (let order = steps.length - 1; order >= 0; order--) {
    const step = steps[order];
    if (uses[order] === 0 && step.results.length > 0 && !summing.has(step)) continue;
    needed.push(step);
    for (const operand of step.operands) if (!isNumber(operand)) uses[operand.order]++;
  }
  const folded = new Set<Step>();
  for (const step of needed) {
    for (const [outer, inner, fused] of FUSIONS) {
      if (step.op !== outer || folded.has(step)) continue;
      const side = step.operands.findIndex(
        (value) => !isNumber(value) && value.source.op === inner && uses[value.order] === 1,
      );
      if (side < 0) continue;
      const { source } = step.operands[side] as Column;
      folded.add(source);
      step.op = fused;
      step.operands = [...source.operands, step.operands[1 - side]];
    }
  }
  return needed.filter((step) => !folded.has(step)).reverse();
}

/** Gives each result a column, counted from the first, and reuses it after its last use so that few are in the cache. */
function allocate(steps: Step[], sums: Column[]): { places: Map<Column, number>; columns: number } {
  const lastUse = new Map<Column, Step>();
  for (const step of steps)
    for (const operand of step.operands) if (!isNumber(operand)) lastUse.set(operand, step);
  const places = new Map(sums.map((sum, place) => [sum, place]));
  const free = { columns: [] as number[], series: [] as number[] };
  const poolOf = ({ source }: Column) => (source.op === Op.series ? free.series : free.columns);
  let columns = sums.length;
  const release = (step: Step) => {
    for (const operand of step.operands) {
      if (isNumber(operand) || lastUse.get(operand) !== step || !(places.get(operand)! >= sums.length))
        continue;
      lastUse.delete(operand);
      poolOf(operand).push(places.get(operand)!);
    }
  };
  for (const step of steps) {
    if (step.op === Op.input) continue;
    // Only the simple operations may write over their own operands.
    if (step.op < Op.within) release(step);
    const fresh = step.results.filter((result) => !places.has(result));
    for (const result of fresh) {
      const place = poolOf(result).pop() ?? columns;
      if (place === columns) columns += step.op === Op.series ? SERIES_COLUMNS : 1;
      places.set(result, place);
    }
    for (const result of fresh) if (!lastUse.has(result)) poolOf(result).push(places.get(result)!);
    release(step);
  }
  return { places, columns };
}

/** The sums are in the order of `tape.sums`. The tape is used up. */
export function assemble(tape: Tape, start: number): Program {
  const steps = neededSteps(tape);
  const sums = [...tape.sums.values()].map(({ results }) => results[0]);
  const { places, columns } = allocate(steps, sums);

  const words = steps.reduce((count, step) => count + 1 + step.results.length + step.operands.length, 1);
  let size = roundUp(4 * words);
  const reserve = (bytes: number) => (size += roundUp(bytes)) - roundUp(bytes);
  const tables = tape.tables.map((table) => reserve(8 * table.length));
  const groups = new Map<Value, number>();
  for (const step of steps) {
    if (step.op === Op.input) {
      step.operands = [start + tables[step.operands[0] as number]];
      groups.set(step.results[0], reserve(GROUP_BYTES));
    }
    for (const operand of step.operands)
      if (isNumber(operand) && !groups.has(operand)) groups.set(operand, reserve(GROUP_BYTES));
  }

  const { buffer } = new Uint8Array(size);
  const numbers = new Float64Array(buffer);
  tape.tables.forEach((table, index) => numbers.set(table, tables[index] / 8));
  for (const [value, offset] of groups)
    if (isNumber(value)) numbers.fill(value, offset / 8, offset / 8 + LANE_GROUP);
  const addressOf = (value: Value) =>
    start + (groups.get(value) ?? size + COLUMN_BYTES * places.get(value as Column)!);
  const code = new Uint32Array(buffer);
  let word = 0;
  for (const { op, results, operands } of steps) {
    code[word++] = op | ((1 + results.length + operands.length) << 16);
    for (const result of results) code[word++] = addressOf(result);
    for (const operand of operands) code[word++] = addressOf(operand);
  }
  const firstColumn = start + size;
  return {
    image: new Uint8Array(buffer),
    start,
    firstColumn,
    sumsEnd: firstColumn + sums.length * COLUMN_BYTES,
    end: firstColumn + columns * COLUMN_BYTES,
    instructions: steps.length,
    callBacks: tape.callBacks,
  };
}
