import type { XmlElement } from '../../../xml/element.ts';
import { all, type CdaDocument, type Element, first, hasTemplate } from '../../read/cda/document.ts';
import { blockLines, narrativeBlocks, narrativeWords } from '../../read/narrative.ts';
import { ehdsi } from '../cda/templates.ts';

/** How the languages of the gateways head a column or row about dosage. Notes often hold instructions. */
const DOSAGE = /dos(?!\w* form)[aeio]|dáv|dawk|posolog|annos|δοσ|δόσ|frequen|instruction|direction|\b(sig|notes)\b/i;

/**
 * What the narrative says of a medication's dosage, a line each. The coded dosage lacks times of day and
 * instructions, and would mislead alone. Where no heading tells the dosage apart, this is all that the entry points to.
 */
export function writtenDosage(document: CdaDocument, medication: XmlElement): string[] {
  const text = first(medication, 'text');
  const target = document.target(text);
  const isPrescription = hasTemplate(medication, ehdsi('3.2'));
  const headed = target && (isPrescription && target.name === 'table' ? besideHeading(target) : belowHeading(target));
  if (headed?.length) return headed.flatMap((cell) => blockLines(narrativeBlocks(cell)));
  // Some producers point every entry at the whole table, which is shown anyway.
  if (target && /^(table|tbody|list|text)$/.test(target.name)) return [];
  return [document.words(text) ?? []].flat();
}

/** In a table of labels and values, as a prescription has. */
function besideHeading(table: XmlElement): XmlElement[] {
  return all(table, 'tbody/tr').flatMap(({ children: [label, ...values] }) => (isHeading(label) ? values : []));
}

/** In the row that is or holds the target. */
function belowHeading(target: XmlElement): XmlElement[] {
  let row: Element = target;
  while (row && row.name !== 'tr') row = row.parent;
  const headings = first(row?.parent?.parent, 'thead/tr')?.children ?? [];
  const cells = row?.children ?? [];
  return cells.length === headings.length ? cells.filter((_, index) => isHeading(headings[index])) : [];
}

function isHeading(cell: Element): boolean {
  return cell !== undefined && DOSAGE.test(narrativeWords(cell));
}
