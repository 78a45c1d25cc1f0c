import { Button } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState } from "react";
import { messageOf } from "../../engine/errors";
import { finishInSlices } from "../../engine/steps";
import type { System } from "../../engine/stock/system";
import { type Forecast, forecast, startingForecast, usualExploitation } from "../../study/explore/forecast";
import { Busy, Figure, Hint, Notice, Page, Row, Section, Sentence, useAction, VIEW_NAMES } from "../common";
import { AddSheetButton } from "../explore/AddSheetButton";
import { StockPicker } from "../explore/StockPicker";
import { ForecastFields } from "./ForecastFields";

function Result({ result: { summary, path, power, sheet } }: { result: Forecast }) {
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    top.current!.focus({ preventScroll: true });
    top.current!.scrollIntoView();
  }, []);
  return (
    <div ref={top} tabIndex={-1} style={{ outline: "none", scrollMargin: 8 }}>
      <Section title="The answer">
        <Sentence>
          <strong>{summary}</strong>
        </Sentence>
        <Figure chart={path} bands={power ? [[path.series.length - 2, path.series.length - 1]] : []} />
        {power && (
          <>
            <Hint>The band holds 9 in 10 of the simulated futures, which differ only in recruitment.</Hint>
            <Figure chart={power} height={170} />
            <Hint>
              The chance that the surveys' mean after the change differs from that before it, at the 5% level.
            </Hint>
          </>
        )}
        <AddSheetButton primary label="Write it to a sheet" make={sheet} />
      </Section>
    </div>
  );
}

function Projecting({ system, usual }: { system: System; usual?: string }) {
  const [form, setForm] = useState(() => startingForecast(system));
  const isWanted = useRef(false);
  useEffect(() => () => void (isWanted.current = false), []);
  const project = useAction(async () => {
    isWanted.current = true;
    return { system, form, answer: await finishInSlices(forecast(system, form), () => !isWanted.current) };
  });
  const { result } = project;
  const isCurrent = result?.system === system && result.form === form;
  return (
    <>
      <ForecastFields {...{ system, usual, form }} onChange={setForm} />
      <Row>
        <Button
          appearance={isCurrent ? "secondary" : "primary"}
          disabledFocusable={project.busy}
          onClick={() => project.run()}
        >
          Project
        </Button>
        {project.busy && <Button onClick={() => (isWanted.current = false)}>Cancel</Button>}
      </Row>
      {project.busy && <Busy label="Simulating…" />}
      <Notice intent="error">{project.error}</Notice>
      {result && !isCurrent && <Notice>The inputs have changed. Press Project for a new answer.</Notice>}
      {isCurrent && <Result result={result.answer} />}
    </>
  );
}

function ForStock({ system }: { system: System }) {
  const { usual, refusal } = useMemo(() => {
    try {
      return { usual: usualExploitation(system) };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  }, [system]);
  return refusal ? <Notice intent="warning">{refusal}</Notice> : <Projecting {...{ system, usual }} />;
}

export function ProjectionView() {
  return (
    <Page
      title={VIEW_NAMES.projection}
      intro="What follows a change of rule, and how long would it take to see?"
    >
      <StockPicker>{({ id, read, lake }) => <ForStock key={id} system={read.systems[lake]} />}</StockPicker>
    </Page>
  );
}
