import type { ReactNode } from "react";
import { useControlStyles } from "./styles";

/** Controls that belong together, in a box. */
export function Card({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div role="group" aria-label={name} className={useControlStyles().card}>
      {children}
    </div>
  );
}

/** Two wide boxes side by side. */
export function Pair({ children }: { children: ReactNode }) {
  return <div className={useControlStyles().pair}>{children}</div>;
}
