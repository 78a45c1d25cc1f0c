/*
 * A machine that runs programs on columns of replicates, two lanes to an instruction. src/engine/kernel writes the
 * programs and lays out the memory. This is AssemblyScript; scripts/generate/kernel.js compiles it.
 */

import { GROUP_BYTES, LANE_GROUP, Op } from "../src/engine/kernel/instructions";
import { elementwise, exponential, within } from "./arithmetic";
import { bestYield, decay, fishingForExploitation, growthIntegral, reach, summedLength } from "./continuous";
import { address, Machine, stride, whole } from "./machine";
import { draw, normalScore } from "./random";
import { onward, startSeries } from "./series";

export { gini } from "./gini";

declare function callBack(instruction: usize): void;

/** Memory from here up is the driver's. */
export function firstFreeAddress(): usize {
  return __heap_base;
}

/** Chooses the replicates that the lanes stand for, and returns the number of lanes. */
export function begin(firstReplicate: i32, replicates: i32, firstColumn: usize): i32 {
  const lanes = (replicates + LANE_GROUP - 1) & -LANE_GROUP;
  Machine.bytes = 8 * lanes;
  Machine.firstColumn = firstColumn;
  Machine.firstReplicate = firstReplicate;
  Machine.lastReplicate = firstReplicate + replicates - 1;
  Machine.gaveUp = false;
  return lanes;
}

function input(instruction: usize): void {
  const value = v128.load64_splat(whole(instruction, 1) + 8 * Machine.member);
  for (let offset = 0; offset < GROUP_BYTES; offset += 16)
    v128.store(address(instruction, 0) + offset, value);
}

function keep(instruction: usize): void {
  let from = address(instruction, 0);
  const step = stride(from);
  const row: usize = whole(instruction, 1) + Machine.system * Machine.bytes;
  for (let to = row; to < row + Machine.bytes; to += GROUP_BYTES, from += step) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
}

function execute(op: Op, instruction: usize): void {
  switch (op) {
    case Op.add:
      return elementwise(Op.add, 2, instruction);
    case Op.subtract:
      return elementwise(Op.subtract, 2, instruction);
    case Op.multiply:
      return elementwise(Op.multiply, 2, instruction);
    case Op.divide:
      return elementwise(Op.divide, 2, instruction);
    case Op.multiplyAdd:
      return elementwise(Op.multiplyAdd, 3, instruction);
    case Op.quotient:
      return elementwise(Op.quotient, 2, instruction);
    case Op.min:
      return elementwise(Op.min, 2, instruction);
    case Op.max:
      return elementwise(Op.max, 2, instruction);
    case Op.sqrt:
      return elementwise(Op.sqrt, 1, instruction);
    case Op.select:
      return elementwise(Op.select, 3, instruction);
    case Op.exp:
      return exponential(instruction);
    case Op.expm1:
      return elementwise(Op.expm1, 1, instruction);
    case Op.ln:
      return elementwise(Op.ln, 1, instruction);
    case Op.within:
      return within(instruction);
    case Op.input:
      return input(instruction);
    case Op.draw:
      return draw(instruction);
    case Op.keep:
      return keep(instruction);
    case Op.callBack:
      return callBack(instruction);
    case Op.fill:
      return elementwise(Op.fill, 1, instruction);
    case Op.normalScore:
      return normalScore(instruction);
    case Op.fishingForExploitation:
      return fishingForExploitation(instruction);
    case Op.reach:
      return reach(instruction);
    case Op.decay:
      return decay(instruction);
    case Op.series:
      return startSeries(instruction);
    case Op.onward:
      return onward(instruction);
    case Op.growthIntegral:
      return growthIntegral(instruction);
    case Op.summedLength:
      return summedLength(instruction);
    case Op.bestYield:
      return bestYield(instruction);
    default:
      unreachable();
  }
}

/** Runs a program for one system. False means that the batch must go to the reference path. */
export function run(program: usize, system: i32, member: i32): bool {
  Machine.system = system;
  Machine.member = member;
  for (let at = program; load<u16>(at) !== Op.end && !Machine.gaveUp; at += 4 * usize(load<u16>(at, 2)))
    execute(load<u16>(at), at);
  return !Machine.gaveUp;
}
