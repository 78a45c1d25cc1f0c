import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useId, useMemo, useRef, useState } from "react";
import type { Finding, Network } from "../../engine/network/network";
import { layOutDiagram } from "../../study/diagram/layout";
import type { Outlook } from "../../study/diagram/outlook";
import { NodeCard } from "./NodeCard";

const useStyles = makeStyles({
  scroller: { overflowX: "auto", padding: "2px 1px" },
  drawing: { position: "relative", margin: "0 auto" },
  arrows: { display: "block", overflow: "visible", color: tokens.colorNeutralStrokeAccessible },
});

interface DrawingProps {
  network: Network;
  bars: Outlook["bars"];
  onToggle(finding: Finding): void;
}

export function Drawing({ network, bars, onToggle }: DrawingProps) {
  const styles = useStyles();
  const head = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<number>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(Math.floor(contentRect.width)));
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  const layout = useMemo(() => (room ? layOutDiagram(network, room) : undefined), [network, room]);

  return (
    <div ref={scroller} className={styles.scroller}>
      {layout && (
        <div className={styles.drawing} style={{ width: layout.width }}>
          <svg aria-hidden width={layout.width} height={layout.height} className={styles.arrows}>
            <marker
              id={head}
              viewBox="0 0 8 8"
              refX={8}
              refY={4}
              markerWidth={7}
              markerHeight={7}
              orient="auto"
            >
              <path d="M0 0L8 4L0 8z" fill="currentColor" />
            </marker>
            {layout.arrows.map((points, index) => (
              <polyline
                key={index}
                points={points.map(({ x, y }) => `${x},${y}`).join(" ")}
                fill="none"
                stroke="currentColor"
                strokeLinejoin="round"
                markerEnd={`url(#${head})`}
              />
            ))}
          </svg>
          {layout.nodes.map((placed) => (
            <NodeCard
              key={placed.node.name}
              {...{ placed, onToggle }}
              bars={bars.get(placed.node.name) ?? []}
            />
          ))}
        </div>
      )}
    </div>
  );
}
