import { Page } from "../common";
export function ToolsView() {
  return <Page title="Tools" />;
}
