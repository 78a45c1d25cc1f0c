import type { ReactNode } from "react";
import { ChartView, type ChartViewProps } from "../../charts/ChartView";
import { Sentence, Stack } from "./Page";

/** A chart under the sentence that says what it shows. */
export function Figure({ sentence, ...chart }: ChartViewProps & { sentence?: ReactNode }) {
  return (
    <Stack>
      {sentence && <Sentence>{sentence}</Sentence>}
      <ChartView {...chart} />
    </Stack>
  );
}
