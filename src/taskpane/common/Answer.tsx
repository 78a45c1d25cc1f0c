import { type ReactNode, useEffect, useRef } from "react";
import { Section } from "./Page";

/** A section that comes into view and takes the focus when it appears, since it may start below the fold. */
export function Answer({ children }: { children: ReactNode }) {
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    top.current!.focus({ preventScroll: true });
    top.current!.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <div ref={top} tabIndex={-1} style={{ outline: "none", scrollMargin: 8 }}>
      <Section title="The answer">{children}</Section>
    </div>
  );
}
