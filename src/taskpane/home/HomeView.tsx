import { Page } from "../common";
export function HomeView() {
  return <Page title="Home" />;
}
