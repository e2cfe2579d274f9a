import type { Concept } from '../../model/values.ts';
import { conceptText, joined, linePrefix } from './words.ts';

/** One line of a cell: words, or a concept that coded entries can point to, by itself or by what it tells of. */
export type Line = string | { label?: string; concept: Concept; detail?: string; subject?: object };

export interface Row {
  /** The entry that the row tells of, so that its coded form can point here. */
  subject?: object;
  cells: Line[][];
}

/** Narrative as the CDA and the PDF share it. */
export interface Table {
  header?: string[];
  rows: Row[];
}

export type Block = string | Table;

export type Column<E> = readonly [heading: string, lines: (entry: E) => (Line | false | undefined)[]];

/** A row for each entry. Columns that no entry fills are left out. */
export function tableOf<E extends object>(entries: readonly E[], columns: readonly Column<E>[]): Table {
  const cells = entries.map((entry) => columns.map(([, lines]) => lines(entry).filter((line): line is Line => !!line)));
  const isFilled = columns.map((_, index) => cells.some((row) => row[index]?.length));
  const filled = <T>(items: readonly T[]): T[] => items.filter((_, index) => isFilled[index]);
  return {
    header: filled(columns).map(([heading]) => heading),
    rows: entries.map((subject, index) => ({ subject, cells: filled(cells[index] ?? []) })),
  };
}

export function conceptLine(concept: Concept | undefined, label?: string, detail?: string): Line | undefined {
  return concept && { label, concept, detail };
}

/** A line without the codes of its concept. */
export function lineWords(line: Line): string {
  return typeof line === 'string'
    ? line
    : linePrefix(line.label) + joined(', ', conceptText(line.concept), line.detail);
}
