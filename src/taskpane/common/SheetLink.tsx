import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useAction } from "./useAction";
import { useWorkbook } from "./workbook";

/** A link that shows a sheet. */
export function SheetLink({ sheet, children = sheet }: { sheet: string; children?: ReactNode }) {
  const workbook = useWorkbook();
  const show = useAction(() => workbook.select(sheet));
  return (
    <>
      <Link inline onClick={() => show.run()}>
        {children}
      </Link>
      {show.error && <span role="alert"> ({show.error})</span>}
    </>
  );
}
