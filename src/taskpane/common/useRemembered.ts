import { type Dispatch, type SetStateAction, useEffect, useState } from "react";

const remembered = new Map<string, unknown>();

/** State that is still there when the user comes back from another view. */
export function useRemembered<T>(key: string, initial: T): [T, Dispatch<SetStateAction<T>>] {
  const [value, setValue] = useState(() => (remembered.has(key) ? (remembered.get(key) as T) : initial));
  useEffect(() => void remembered.set(key, value), [key, value]);
  return [value, setValue];
}
