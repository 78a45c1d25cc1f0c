import { Button } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";

export function RemoveButton({ name, onClick }: { name: string; onClick(): void }) {
  const label = `Remove ${name}`;
  return (
    <Button
      appearance="subtle"
      icon={<DismissRegular />}
      aria-label={label}
      title={label}
      onClick={onClick}
    />
  );
}
