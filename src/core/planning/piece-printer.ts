import { printDirectives } from './directives.js';
import type { FieldDraft, Piece } from './draft.js';

/** Selects nothing that matters, for a selection set that may not be empty. No slot has this name. */
const FILLER = '_: __typename';

/** Prints pieces. One that stands in several spots becomes a fragment, so text never multiplies. */
export class PiecePrinter {
  private readonly fragmentNames = new Map<string, string>();
  private readonly uses = new Map<Piece, number>();
  private readonly layouts = new Map<Piece, Layout>();
  private readonly texts = new Map<Piece, string>();

  constructor(tops: readonly Piece[]) {
    for (const piece of tops) this.countUse(piece);
  }

  /** The definitions of the fragments that the printed pieces spread. */
  get fragments(): string[] {
    return Array.from(this.fragmentNames, ([body, name]) => `fragment ${name} ${body}`);
  }

  /** A piece's selections, without braces. */
  print(piece: Piece): string {
    let text = this.texts.get(piece);
    if (text === undefined) {
      text = this.printSelections(piece);
      if (this.uses.get(piece)! > 1) text = this.spread(`on ${piece.type.localName} { ${text} }`);
      this.texts.set(piece, text);
    }
    return text;
  }

  private countUse(piece: Piece): void {
    this.uses.set(piece, (this.uses.get(piece) ?? 0) + 1);
    if (this.layouts.has(piece)) return;
    const layout = layOut(piece);
    this.layouts.set(piece, layout);
    for (const field of [layout.common, ...layout.byType.values()].flat()) {
      if (field.piece) this.countUse(field.piece);
    }
  }

  private printSelections(piece: Piece): string {
    const { common, byType } = this.layouts.get(piece)!;
    const selections = common.map((field) => this.printField(field, piece, piece.type.localName));
    if (piece.selectsTypeName) selections.unshift('__typename');
    for (const [type, fields] of byType) {
      const printed = fields.map((field) => this.printField(field, piece, type));
      selections.push(`... on ${type} { ${printed.join(' ')} }`);
    }
    return selections.join(' ') || FILLER;
  }

  private printField(field: FieldDraft, { location }: Piece, type: string): string {
    let text = (field.slot === field.name ? '' : `${field.slot}: `) + field.name + field.suffix;
    if (field.piece) text += ` { ${this.print(field.piece)} }`;

    for (const { directives, definition } of field.enclosures.toReversed()) {
      const atUse = printDirectives(
        directives,
        location,
        definition ? 'FRAGMENT_SPREAD' : 'INLINE_FRAGMENT',
      );
      const atDefinition = printDirectives(definition?.directives, location, 'FRAGMENT_DEFINITION');
      if (!atUse && !atDefinition) continue;
      text = definition
        ? this.spread(`on ${type}${atDefinition} { ${text} }`) + atUse
        : `...${atUse} { ${text} }`;
    }
    return text;
  }

  private spread(body: string): string {
    if (!this.fragmentNames.has(body)) this.fragmentNames.set(body, `F${this.fragmentNames.size}`);
    return `...${this.fragmentNames.get(body)}`;
  }
}

interface Layout {
  readonly common: readonly FieldDraft[];
  /** By the location's name for the type. */
  readonly byType: ReadonlyMap<string, readonly FieldDraft[]>;
}

/** Sorts a piece's fields into those selected on its own type, and those under a type condition. */
function layOut(piece: Piece): Layout {
  const common = new Map<string, FieldDraft>();
  const byType = new Map<string, FieldDraft[]>();
  for (const [type, fields] of piece.fields) {
    const own: FieldDraft[] = [];
    for (const field of fields.values()) {
      if (common.has(field.slot) || isCommon(piece, type, field)) common.set(field.slot, field);
      else own.push(field);
    }
    if (own.length > 0) byType.set(piece.location.types.get(type)!.localName, own);
  }
  return { common: [...common.values()], byType };
}

function isCommon({ location, type, fields }: Piece, member: string, field: FieldDraft): boolean {
  if (type.kind === 'object' || type.name === member) return true;
  const declared = type.fields.get(field.name)?.type;
  // An implementation may add arguments and narrow the field's type, which the interface would refuse.
  if (field.suffix || declared !== location.types.get(member)!.fields.get(field.name)!.type)
    return false;
  for (const possible of type.possibleTypes)
    if (!fields.get(possible)?.has(field.slot)) return false;
  return true;
}
