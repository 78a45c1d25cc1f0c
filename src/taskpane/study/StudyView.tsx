import { Page } from "../common";
export function StudyView() {
  return <Page title="Study" />;
}
