import type { CellStyle } from "../model";
import { NAMESPACES, type Package } from "../package/package";
import {
  appending,
  child,
  children,
  insertion,
  prefixed,
  type Splice,
  tag,
  type XmlElement,
} from "../package/xml";

const FIRST_CUSTOM_FORMAT = 164;
const RULE_COLOUR = "#7F7F7F";
const PLAIN_XF = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

function colourXml(name: string, colour: string | undefined): string {
  return colour && /^#[0-9a-f]{6}$/i.test(colour)
    ? tag(name, { rgb: `FF${colour.slice(1).toUpperCase()}` })
    : "";
}

function fontXml({ bold, italic, size = 11, colour }: CellStyle): string {
  const weight = (bold ? "<b/>" : "") + (italic ? "<i/>" : "");
  return `<font>${weight}<sz val="${size}"/>${colourXml("color", colour)}<name val="Calibri"/><family val="2"/></font>`;
}

function fillXml(patternType: string, colour?: string): string {
  return tag("fill", {}, tag("patternFill", { patternType }, colourXml("fgColor", colour)));
}

function borderXml(underline: boolean): string {
  const bottom = underline ? tag("bottom", { style: "thin" }, colourXml("color", RULE_COLOUR)) : "<bottom/>";
  return `<border><left/><right/><top/>${bottom}<diagonal/></border>`;
}

/** The lists that every style sheet starts with, in the order that it must hold them. */
const DEFAULTS = {
  numFmts: [],
  fonts: [fontXml({})],
  fills: [fillXml("none"), fillXml("gray125")],
  borders: [borderXml(false)],
  cellStyleXfs: [tag("xf", PLAIN_XF)],
  cellXfs: [tag("xf", { ...PLAIN_XF, xfId: 0 })],
  cellStyles: [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })],
} satisfies Record<string, string[]>;
type ListName = keyof typeof DEFAULTS;

/** Adds styles after those that a workbook has, so that its own cells keep their indexes. */
export class StyleWriter {
  private readonly path: string;
  private readonly root: XmlElement;
  private readonly added = new Map<ListName, Map<string, number>>();
  private readonly formatIds = new Map<string, number>();
  private readonly known = [
    new Map<CellStyle | undefined, number>(),
    new Map<CellStyle | undefined, number>(),
  ];
  private nextFormatId = FIRST_CUSTOM_FORMAT;

  constructor(
    private readonly parts: Package,
    workbookPath: string,
  ) {
    const existing = parts.related(workbookPath, "styles");
    this.path = existing ?? parts.add(workbookPath, "styles", "xl/styles.xml").path;
    if (!existing) parts.write(this.path, `<styleSheet xmlns="${NAMESPACES.sheet}"></styleSheet>`);
    this.root = parts.read(this.path);
    for (const [list, entries] of Object.entries(DEFAULTS) as [ListName, string[]][]) {
      this.added.set(list, new Map());
      entries.slice(this.existingCount(list)).forEach((entry) => this.indexIn(list, entry));
    }
    const formats = [child(this.root, "numFmts"), ...children(child(this.root, "dxfs"), "dxf")];
    for (const { attributes } of formats.flatMap((parent) => children(parent, "numFmt"))) {
      this.nextFormatId = Math.max(this.nextFormatId, Number(attributes.numFmtId) + 1);
    }
  }

  /** `quoted` keeps text that looks like a number or formula as text when someone edits the cell. */
  index(style: CellStyle | undefined, quoted: boolean): number {
    if (!style && !quoted) return 0;
    const known = this.known[Number(quoted)];
    if (!known.has(style)) known.set(style, this.indexIn("cellXfs", this.xfXml(style ?? {}, quoted)));
    return known.get(style)!;
  }

  save(): void {
    this.parts.edit(this.path, (root, xml) => {
      const splices: Splice[] = [];
      let previousEnd = root.contentStart;
      for (const [name, entries] of this.added) {
        const list = child(root, name);
        const count = this.existingCount(name) + entries.size;
        const content = [...entries.keys()].join("");
        if (content && list) splices.push(appending(xml, list, content, { count }));
        else if (content)
          splices.push(insertion(previousEnd, prefixed(tag(name, { count }, content), root.prefix)));
        previousEnd = list?.end ?? previousEnd;
      }
      return splices;
    });
  }

  private xfXml(style: CellStyle, quoted: boolean): string {
    const { format, fill, underline, wrap, align } = style;
    const alignment = {
      horizontal: align,
      vertical: wrap && !underline ? "top" : undefined,
      wrapText: wrap ? 1 : undefined,
    };
    const attributes = {
      numFmtId: format && format !== "General" ? this.formatId(format) : 0,
      fontId: this.indexIn("fonts", fontXml(style)),
      fillId: fill ? this.indexIn("fills", fillXml("solid", fill)) : 0,
      borderId: underline ? this.indexIn("borders", borderXml(true)) : 0,
      xfId: 0,
      quotePrefix: quoted ? 1 : undefined,
      applyNumberFormat: 1,
      applyFont: 1,
      applyFill: 1,
      applyBorder: 1,
      applyAlignment: 1,
    };
    return tag("xf", attributes, wrap || align ? tag("alignment", alignment) : "");
  }

  private formatId(formatCode: string): number {
    const existing = children(child(this.root, "numFmts"), "numFmt").find(
      ({ attributes }) => attributes.formatCode === formatCode,
    );
    if (existing) return Number(existing.attributes.numFmtId);
    if (!this.formatIds.has(formatCode)) {
      this.indexIn("numFmts", tag("numFmt", { numFmtId: this.nextFormatId, formatCode }));
      this.formatIds.set(formatCode, this.nextFormatId++);
    }
    return this.formatIds.get(formatCode)!;
  }

  private existingCount(list: ListName): number {
    return child(this.root, list)?.children.length ?? 0;
  }

  private indexIn(list: ListName, xml: string): number {
    const entries = this.added.get(list)!;
    if (!entries.has(xml)) entries.set(xml, this.existingCount(list) + entries.size);
    return entries.get(xml)!;
  }
}
