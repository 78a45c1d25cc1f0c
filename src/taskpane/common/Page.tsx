import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, useContext, useEffect, useRef } from "react";
import { NavigationContext } from "./navigation";

const column = { display: "flex", flexDirection: "column", minWidth: 0 } as const;

const useStyles = makeStyles({
  page: { ...column, gap: "16px", padding: "12px 12px 24px", overflowWrap: "break-word" },
  stack: { ...column, gap: "8px" },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "8px" },
  title: { ...typographyStyles.subtitle1, margin: 0, outlineStyle: "none" },
  heading: { ...typographyStyles.subtitle2, margin: 0 },
  sentence: { margin: 0 },
  hint: {
    ...typographyStyles.caption1,
    margin: 0,
    color: tokens.colorNeutralForeground2,
    "& .fui-Link": { fontSize: "inherit" },
  },
});

interface Children {
  children?: ReactNode;
}

/** The frame of every view. Its heading takes the focus when the user arrives. */
export function Page({ title, intro, children }: Children & { title: string; intro?: ReactNode }) {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  const { hasMoved } = useContext(NavigationContext);
  useEffect(() => {
    if (hasMoved) heading.current!.focus({ preventScroll: true });
  }, [hasMoved]);
  return (
    <div className={styles.page}>
      <div>
        <h1 ref={heading} tabIndex={-1} className={styles.title}>
          {title}
        </h1>
        {intro && <Hint>{intro}</Hint>}
      </div>
      {children}
    </div>
  );
}

export function Section({ title, children }: Children & { title: string }) {
  const styles = useStyles();
  return (
    <section className={styles.stack}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

/** Things one above another. */
export function Stack({ children }: Children) {
  return <div className={useStyles().stack}>{children}</div>;
}

/** Things side by side, wrapping when the pane is narrow. */
export function Row({ children }: Children) {
  return <div className={useStyles().row}>{children}</div>;
}

export function Sentence({ children }: Children) {
  return <p className={useStyles().sentence}>{children}</p>;
}

/** Small print. */
export function Hint({ children }: Children) {
  return <p className={useStyles().hint}>{children}</p>;
}
