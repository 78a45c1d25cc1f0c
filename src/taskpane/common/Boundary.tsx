import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../../engine/errors";
import { Notice } from "./Notice";

/** Keeps a failure of its children from blanking the pane. */
export class Boundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error: messageOf(error) };
  }

  override render() {
    if (this.state.error === undefined) return this.props.children;
    return (
      <Notice
        intent="error"
        title="This could not be shown."
        actions={<Button onClick={() => this.setState({ error: undefined })}>Try again</Button>}
      >
        Your workbook has not been changed. {this.state.error}
      </Notice>
    );
  }
}
