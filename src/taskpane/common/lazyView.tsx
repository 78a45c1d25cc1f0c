import { type ComponentType, useEffect, useState } from "react";
import { Busy } from "./Notice";

/** A component that is downloaded when first shown. Unlike React.lazy, it tries again after a failure. */
export function lazyView<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  let Loaded: ComponentType<Props> | undefined;
  return function LazyView(props: Props) {
    const [outcome, setOutcome] = useState<"loaded" | "failed">();
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setOutcome("loaded");
        },
        () => setOutcome("failed"),
      );
    }, []);
    if (outcome === "failed") throw new Error("Part of YPR did not download. Check your connection.");
    if (Loaded) return <Loaded {...props} />;
    return (
      <div style={{ padding: 12 }}>
        <Busy label="Loading…" />
      </div>
    );
  };
}
