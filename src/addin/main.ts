// The shared runtime: one page serves the worksheet functions and the task pane.
import { registerFunctions } from "./register-functions";

/** Shows a message in place of the pane, with a button if trying again may help. */
function showNotice(message: string, retry?: () => void): void {
  document.querySelector("#notice p")!.textContent = message;
  const button = document.querySelector<HTMLButtonElement>("#notice button")!;
  button.hidden = !retry;
  button.onclick = retry ?? null;
}

/** React and Fluent load apart from the functions, so that no formula waits for them. */
function loadPane(): void {
  import("./pane").then(
    ({ showPane }) => showPane(document.getElementById("pane")!),
    () => showNotice("YPR could not load its pane. Check your connection.", loadPane),
  );
}

function start(host: Office.HostType | null): void {
  if (host !== Office.HostType.Excel) {
    showNotice("This page is YPR's task pane. Open it in Excel, with Length limits on the Home tab.");
  } else if (!Office.context.requirements.isSetSupported("ExcelApi", "1.12")) {
    showNotice("This Excel is too old for YPR, which needs Microsoft 365, Excel 2021 or later.");
  } else {
    loadPane();
  }
}

if (typeof Office === "undefined") {
  showNotice("YPR could not load Microsoft's Office library. Check your connection.", () =>
    location.reload(),
  );
} else {
  registerFunctions();
  void Office.onReady(({ host }) => start(host));
}
