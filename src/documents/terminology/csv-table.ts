import { parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../../base/errors.ts';
import { SYSTEM } from '../model/code-systems.ts';
import { type Catalogue, type Code, systemLabelled } from './catalogue.ts';
import { VALUE_SET_NAMES, valueSetNamed } from './value-sets.ts';

type Row = Readonly<Record<string, string | undefined>>;

const FIXED_COLUMNS = ['system', 'code', 'valuesets', 'targetsystem', 'targetcode'];
const COMMENT_COLUMN = /^(comment|note|remark)s?$/;
const LANGUAGE_COLUMN = /^[a-z]{2}(-[a-z]{2})?$/;

/** Adds a CSV table to the catalogue and returns its mistakes. */
export function addCsvTable(catalogue: Catalogue, file: string, text: string): string[] {
  const [header, ...records] = recordsOf(file, text);
  const columns = header?.record.map(columnName) ?? [];
  const headerMistake = mistakeInHeader(columns);
  if (headerMistake) return [`${file}:${header?.info.lines ?? 1}: ${headerMistake}`];
  return records.flatMap(({ record, info }) => {
    try {
      if (record.slice(columns.length).some(Boolean)) {
        throw new InputError('the row has more cells than the header; put quotes around a name that holds a comma');
      }
      addRow(catalogue, Object.fromEntries(columns.map((column, index) => [column, record[index]])));
      return [];
    } catch (error) {
      return [`${file}:${info.lines}: ${messageOf(error)}`];
    }
  });
}

interface CsvRecord {
  record: string[];
  info: { lines: number };
}

function recordsOf(file: string, text: string): CsvRecord[] {
  // Spreadsheets use the list separator of their locale, and may name it in a first line.
  const table = text.replace(/\r\n?/g, '\n').replace(/^sep=.$/im, '');
  const delimiter = /^(?!"?#)[^,;\t\n]+([,;\t])/m.exec(table)?.[1] ?? ',';
  try {
    const records = parse(table, {
      delimiter,
      comment: '#',
      comment_no_infix: true,
      info: true,
      trim: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    }) as unknown as CsvRecord[];
    return records.filter(({ record }) => !record[0]?.startsWith('#'));
  } catch (error) {
    throw new InputError(`${file}:${(error as { lines?: number }).lines ?? 1}: malformed CSV: ${messageOf(error)}`);
  }
}

function columnName(heading: string): string {
  const name = heading.trim().toLowerCase();
  return LANGUAGE_COLUMN.test(name) ? name : name.replace(/[\s_-]/g, '');
}

function mistakeInHeader(columns: string[]): string | undefined {
  const missing = ['system', 'code'].find((column) => !columns.includes(column));
  if (missing) return `the header has no column "${missing}"`;
  const unknown = columns.find(
    (column) =>
      column && !FIXED_COLUMNS.includes(column) && !LANGUAGE_COLUMN.test(column) && !COMMENT_COLUMN.test(column),
  );
  return (
    unknown &&
    `unknown column "${unknown}"; use system, code, valueSets, targetSystem, targetCode or a language such as "nl"`
  );
}

function addRow(catalogue: Catalogue, row: Row): void {
  const code = codeOf(row.system, row.code, 'system and code');
  if (row.targetsystem || row.targetcode) {
    catalogue.addMapping(code, codeOf(row.targetsystem, row.targetcode, 'targetSystem and targetCode'));
  }
  for (const label of row.valuesets?.split(/\s+/).filter(Boolean) ?? []) {
    const valueSet = valueSetNamed(label);
    if (!valueSet) throw new InputError(`unknown value set "${label}"; use one of ${VALUE_SET_NAMES.join(', ')}`);
    catalogue.addMember(code, valueSet);
  }
  for (const [column, name] of Object.entries(row)) {
    if (name && LANGUAGE_COLUMN.test(column)) catalogue.addName(code, column, name);
  }
}

function codeOf(label: string | undefined, code: string | undefined, columns: string): Code {
  if (!label || !code) throw new InputError(`${columns} must both be filled in`);
  const system = systemLabelled(label.trim());
  if (!system) throw new InputError(`unknown code system "${label}"; give its OID or URI`);
  if (/^\d([.,]\d+)?E\+\d+$/.test(code)) {
    throw new InputError(`a spreadsheet has rounded the code to ${code}; format the column as text and enter it again`);
  }
  // Spreadsheets drop leading zeros, and a PZN always has eight digits.
  return { system, code: system === SYSTEM.pzn ? code.trim().padStart(8, '0') : code.trim() };
}
