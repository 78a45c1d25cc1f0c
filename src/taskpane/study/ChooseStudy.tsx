import { Button } from "@fluentui/react-components";
import { listWords } from "../../engine/format";
import { newStudySheet } from "../../study/sheet/new-study";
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
