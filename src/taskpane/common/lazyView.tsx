import { type ComponentType, useEffect, useState } from "react";
import { downloaded } from "./downloaded";
import { Busy } from "./Notice";

/** A component that is downloaded when first shown. Unlike React.lazy, it tries again after a failure. */
export function lazyView<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { preload = false } = {},
) {
  let Loaded: ComponentType<Props> | undefined;
  // A failure here is met again, and reported, when the view is shown.
  if (preload)
    load().then(
      (component) => (Loaded = component),
      () => undefined,
    );
  return function LazyView(props: Props) {
    const [outcome, setOutcome] = useState<{ error?: unknown }>();
    useEffect(() => {
      downloaded(load()).then(
        (component) => {
          Loaded = component;
          setOutcome({});
        },
        (error: unknown) => setOutcome({ error }),
      );
    }, []);
    if (outcome?.error) throw outcome.error;
    if (Loaded) return <Loaded {...props} />;
    return (
      <div style={{ padding: 12 }}>
        <Busy label="Loading…" />
      </div>
    );
  };
}
