import { Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { AddRegular } from "@fluentui/react-icons";
import { useState } from "react";
import { Hint, Row } from "../common";
import { Card } from "../common/controls/groups";
import { RemoveButton } from "../common/controls/RemoveButton";
import { TextBox } from "../common/controls/TextBox";

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyleType: "none", maxHeight: "260px", overflowY: "auto" },
  item: { display: "block", width: "100%", textAlign: "left", padding: "4px 6px" },
  help: { ...typographyStyles.caption1, display: "block", color: tokens.colorNeutralForeground2 },
});

export interface SearchItem<Name extends string> {
  name: Name;
  help: string;
  /** Other words that find it. */
  keywords?: readonly string[];
}

interface SearchListProps<Name extends string> {
  /** Such as "a parameter". */
  what: string;
  items: SearchItem<Name>[];
  onPick(name: Name): void;
}

/** A button that opens a list to search and pick from. */
export function SearchList<Name extends string>({ what, items, onPick }: SearchListProps<Name>) {
  const styles = useStyles();
  const [query, setQuery] = useState<string>();
  const [wasOpen, setWasOpen] = useState(false);
  const close = (returnsFocus: boolean) => {
    setQuery(undefined);
    setWasOpen(returnsFocus);
  };
  if (query === undefined) {
    return (
      <Row>
        <Button icon={<AddRegular />} autoFocus={wasOpen} onClick={() => setQuery("")}>
          Add {what}
        </Button>
      </Row>
    );
  }
  const words = query.toLowerCase().split(" ");
  const matches = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const found = items
    .filter(({ name, help, keywords = [] }) => matches([name, help, ...keywords].join(" ")))
    .sort((a, b) => Number(matches(b.name)) - Number(matches(a.name)));
  return (
    <Card name={`Add ${what}`}>
      <TextBox
        wide
        autoFocus
        label={`Search for ${what}`}
        value={query}
        onChange={setQuery}
        onEscape={() => close(true)}
        after={<RemoveButton name="the search" onClick={() => close(true)} />}
      />
      {found.length === 0 && <Hint>Nothing that this study can use matches that.</Hint>}
      <ul className={styles.list}>
        {found.map(({ name, help }) => (
          <li key={name}>
            <Button
              appearance="subtle"
              className={styles.item}
              onClick={() => {
                close(false);
                onPick(name);
              }}
            >
              {name} <span className={styles.help}>{help}</span>
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
