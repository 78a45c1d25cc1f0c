import { makeStyles } from "@fluentui/react-components";
import { useCallback, useMemo, useState } from "react";
import { Boundary } from "./common/Boundary";
import { NavigationContext, type ViewId } from "./common/navigation";
import { NavigationBar } from "./NavigationBar";
import { ActiveSheetProvider } from "./study/ActiveSheet";
import { Banners } from "./study/Banners";
import { VIEWS } from "./views";

const useStyles = makeStyles({
  shell: { display: "flex", flexDirection: "column", height: "100%", "& > nav": { zIndex: 2 } },
  main: { flexGrow: 1, minHeight: 0, overflowY: "auto", position: "relative", isolation: "isolate" },
});

/** The views that led to this one are kept here, because Office removes the history API. */
export function Shell() {
  const styles = useStyles();
  const [trail, setTrail] = useState<ViewId[]>();
  const view = trail?.at(-1) ?? "home";
  const hasMoved = trail !== undefined;
  const navigate = useCallback(
    (to: ViewId) =>
      setTrail((before = []) => (to === "home" ? [] : [...before.filter((each) => each !== to), to])),
    [],
  );
  const navigation = useMemo(() => ({ view, navigate, hasMoved }), [view, navigate, hasMoved]);
  const View = VIEWS[view];
  return (
    <NavigationContext value={navigation}>
      <div className={styles.shell}>
        <NavigationBar onBack={trail?.length ? () => setTrail(trail.slice(0, -1)) : undefined} />
        <main key={view} className={styles.main}>
          <Boundary>
            <ActiveSheetProvider>
              <Banners />
              <View />
            </ActiveSheetProvider>
          </Boundary>
        </main>
      </div>
    </NavigationContext>
  );
}
