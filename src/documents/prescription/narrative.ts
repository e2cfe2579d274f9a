import type { Product } from '../model/medication.ts';
import type { Concept } from '../model/values.ts';
import { conceptLine, type Line, type Row, type Table } from '../write/narrative/table.ts';
import {
  codesText,
  conceptText,
  dosageText,
  packText,
  periodText,
  quantityText,
  ratioText,
} from '../write/narrative/words.ts';
import type { Dispensation, PrescribedItem } from './model.ts';

export interface Instruction {
  readonly code: 'PINSTRUCT' | 'FINSTRUCT';
  readonly label: string;
  /** As a concept, so that the coded entry can point to these words alone. */
  readonly words: Concept;
}

export function instructionsOf({ patientInstructions, pharmacistInstructions }: PrescribedItem): Instruction[] {
  const instruction = (code: Instruction['code'], label: string, text?: string): Instruction[] =>
    text ? [{ code, label, words: { codings: [], text } }] : [];
  return [
    ...instruction('PINSTRUCT', 'For the patient', patientInstructions),
    ...instruction('FINSTRUCT', 'For the pharmacist', pharmacistInstructions),
  ];
}

/** A label and its lines; nothing if there are none. */
function row(label: string, lines: (Line | undefined)[]): Row[] {
  const filled = lines.filter((line): line is Line => !!line);
  return filled.length > 0 ? [{ cells: [[label], filled] }] : [];
}

export function productName({ name, code }: Product): string {
  return name ?? conceptText(code);
}

function productRows(product: Product): Row[] {
  const ingredients = product.ingredients.map(({ substance, strength, strengthText }) =>
    conceptLine(substance, undefined, strength ? ratioText(strength) : strengthText),
  );
  const name = productName(product);
  return [
    row('Medicine', [name]),
    row('Codes', [codesText({ ...product.code, text: name })]),
    row('Active substances', ingredients),
    row('Strength', [product.strengthText]),
    row('Dose form', [conceptLine(product.form)]),
    row('Pack', product.pack.map(packText)),
    row('PhPID', product.phpid?.codings.map(({ code, display }) => (display ? `${code} (${display})` : code)) ?? []),
  ].flat();
}

export function itemTable(item: PrescribedItem, instructions = instructionsOf(item)): Table {
  const rows = [
    productRows(item.product),
    row('Number of packs', [item.packages]),
    row('Substitution', [item.substitutionAllowed ? 'Allowed' : 'Not allowed: only the pack size may change']),
    row('Route', [conceptLine(item.route)]),
    row('Dosage', item.dosages.map(dosageText)),
    row('Treatment', [periodText(item.period, 'from'), item.duration && `for ${quantityText(item.duration)}`]),
    row(
      'Reason',
      item.reasons.map((reason) => conceptLine(reason)),
    ),
    ...instructions.map(({ label, words }) => row(label, [conceptLine(words)])),
  ];
  return { rows: rows.flat() };
}

export function dispensationTable({ product, packages, substituted, prescribed }: Dispensation): Table {
  const rows = [
    productRows(product),
    row('Number of packs', [packages ?? 'Not known']),
    row('Substitution', [substituted ? `In place of ${productName(prescribed.product)}` : 'None']),
  ];
  return { rows: rows.flat() };
}
