import type { DataTable } from '@cucumber/cucumber';
import { InputError } from '../base/errors.ts';
import { expectEqual } from './expect.ts';

/** For each field, the headings that a table may use for it; letter case does not count. */
export type Headings<Field extends string> = Readonly<Record<Field, readonly string[]>>;

export type Cells<Field extends string> = Partial<Record<Field, string>>;

function fieldOf<Field extends string>(headings: Headings<Field>, heading: string): Field {
  const fields = Object.keys(headings) as Field[];
  const field = fields.find((name) => headings[name].some((word) => word.toLowerCase() === heading.toLowerCase()));
  if (field) return field;
  throw new InputError(`the table cannot have "${heading}"; it can have ${listHeadings(headings)}`);
}

export function listHeadings(headings: Headings<string>): string {
  const lists = Object.values(headings).map((words) => words.map((word) => `\`${word}\``).join(' / '));
  return lists.join(', ');
}

/** A table with headings in its first row. Empty cells are left out. */
export function rowsOf<Field extends string>(table: DataTable, headings: Headings<Field>): Cells<Field>[] {
  const [first = [], ...rows] = table.raw();
  const fields = first.map((heading) => fieldOf(headings, heading));
  const twice = first.find((_, column) => fields.indexOf(fields[column] as Field) < column);
  if (twice) throw new InputError(`the table has "${twice}" twice`);
  const cells = (row: string[]): unknown[][] => row.flatMap((cell, column) => (cell ? [[fields[column], cell]] : []));
  return rows.map((row) => Object.fromEntries(cells(row)));
}

/** A table of two columns: a heading, and its value. */
export function pairsOf<Field extends string>(table: DataTable, headings: Headings<Field>): Cells<Field> {
  requireTwoColumns(table);
  return rowsOf(table.transpose(), headings)[0] ?? {};
}

export function requireTwoColumns(table: DataTable): void {
  if (table.raw()[0]?.length !== 2) throw new InputError('this table has two columns: a name and its value');
}

/** In a table of expectations, an empty cell, `none` or `fehlt` says that there is no such value. */
export function expectedIn(cell = ''): string | undefined {
  return cell.replace(/^(none|fehlt)$/, '') || undefined;
}

/** A table of expectations with headings in its first row. Each row has a key for every column, and for no other. */
export function expectedRowsOf<Field extends string>(table: DataTable, headings: Headings<Field>): Cells<Field>[] {
  const fields = (table.raw()[0] ?? []).map((heading) => fieldOf(headings, heading));
  const cells = (row: Cells<Field>): unknown[][] => fields.map((field) => [field, expectedIn(row[field])]);
  return rowsOf(table, headings).map((row) => Object.fromEntries(cells(row)));
}

/** Holds a table of names and values against what is there. */
export function expectPairs<Field extends string>(
  table: DataTable,
  headings: Headings<Field>,
  actual: Cells<NoInfer<Field>>,
): void {
  const expected = pairsOf(table, headings);
  for (const [heading = ''] of table.raw()) {
    const field = fieldOf(headings, heading);
    expectEqual(`the ${heading}`, actual[field], expectedIn(expected[field]));
  }
}
