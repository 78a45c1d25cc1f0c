import { Button } from "@fluentui/react-components";
import { listWords } from "../../engine/format";
import { EXAMPLE_STUDIES } from "../../examples/studies";
import { layOutStudy } from "../../study/sheet/study-sheet";
import {
  Busy,
  EmptyState,
  Hint,
  Notice,
  Row,
  Section,
  useAction,
  useNavigate,
  useReading,
  useWorkbook,
} from "../common";
import { findStudies } from "./reports";

function newStudySheet() {
  return layOutStudy("Study", {
    title: "A new study",
    question:
      "The yellow cells start with values for crappie. Put in your own stock, regulations and objectives.",
    systems: EXAMPLE_STUDIES.crappie.systems,
    regulations: EXAMPLE_STUDIES.crappie.regulations,
    objectives: [
      ["metric", "goal", "weight"],
      ["yield", "max", 1],
      ["mean weight", "max", 1],
    ],
    settings: { replicates: 1000, systems: 100, seed: 1 },
  }).sheet;
}

/** For when the active sheet holds no study. */
export function ChooseStudy({ onCreate }: { onCreate(sheet: string): void }) {
  const [workbook, navigate] = [useWorkbook(), useNavigate()];
  const { value: found, error } = useReading(findStudies, { once: true });
  const open = useAction((sheet: string) => workbook.select(sheet));
  const create = useAction(async () => {
    const [sheet] = await workbook.addSheets([newStudySheet()]);
    onCreate(sheet);
    await workbook.select(sheet);
  });
  return (
    <>
      <EmptyState
        title="This sheet has no study."
        actions={
          <Row>
            <Button onClick={() => navigate("many-lakes")}>Set one up step by step</Button>
            <Button disabledFocusable={create.busy} onClick={() => create.run()}>
              Add a study sheet to fill in
            </Button>
          </Row>
        }
      >
        A study is a sheet that lists your lakes, the regulations to compare and what you want from them.
      </EmptyState>
      <Notice intent="error">{create.error ?? open.error ?? error}</Notice>
      {!found && !error && <Busy label="Looking for studies…" />}
      {found && found.studies.length > 0 && (
        <Section title="Studies in this workbook">
          {found.studies.map((sheet) => (
            <Button key={sheet} onClick={() => open.run(sheet)}>
              Open {sheet}
            </Button>
          ))}
        </Section>
      )}
      {found && found.unread.length > 0 && <Hint>YPR could not look in {listWords(found.unread)}.</Hint>}
    </>
  );
}
