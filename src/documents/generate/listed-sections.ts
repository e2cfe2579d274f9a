import { SYSTEM } from '../model/code-systems.ts';
import type { Medication } from '../model/entries.ts';
import type { Sections } from '../model/summary.ts';
import type { Concept, Period, Ratio } from '../model/values.ts';
import { emptySections } from '../read/sections.ts';
import type { Terminology } from '../terminology/terminology.ts';
import { type ClinicalLists, LIST_SYSTEMS, systemByShape } from './clinical-lists.ts';

type ListName = keyof ClinicalLists;
type ListRow<Name extends ListName = ListName> = NonNullable<ClinicalLists[Name]>[number];

const EDQM_CODE = /^\d{8}$/;
/** `10 mg`, `47,5 mg`, `50 mg/g` or `250 mg/5 mL`. */
const STRENGTH = /^(\d+(?:[.,]\d+)?) ?([^\s\d/.,][^\s/]*)(?: ?\/ ?(\d+(?:[.,]\d+)?)? ?([^\s\d/.,][^\s/]*))?$/;
/** `1.000` is one or a thousand, depending on the country. */
const AMBIGUOUS_NUMBER = /(?<!\d)[1-9]\d{0,2}[.,]\d{3}(?!\d)/;

/** The lists as sections of the clinical model. A section without rows is unknown, never known absent. */
export function listedSections(lists: ClinicalLists, terminology: Terminology): Sections {
  const rows = <Name extends ListName>(name: Name) =>
    ((lists[name] ?? []) as ListRow<Name>[]).map((row) => {
      const system = row.code && systemByShape(row.code, LIST_SYSTEMS[name]);
      const codings = system && row.code ? named(system, row.code, terminology).codings : [];
      return { row, concept: { codings, text: row.text }, entry: { period: { low: row.date }, notes: [] } };
    });
  const sections = emptySections();
  for (const { concept, entry } of rows('problems')) {
    sections.problems.entries.push({ ...entry, condition: concept, status: 'active' });
  }
  for (const { row, concept, entry } of rows('medication')) {
    sections.medications.entries.push(listedMedicine(row, concept, entry.period, terminology));
  }
  for (const { concept, entry } of rows('allergies')) {
    sections.allergies.entries.push({ ...entry, agent: concept, type: 'allergy', status: 'active', reactions: [] });
  }
  for (const { concept, entry } of rows('procedures')) {
    sections.procedures.entries.push({ ...entry, procedure: concept, status: 'completed' });
  }
  for (const { concept, entry } of rows('devices')) sections.devices.entries.push({ ...entry, type: concept });
  return sections;
}

function named(system: string, code: string, terminology: Terminology): Concept {
  return { codings: [{ system, code, display: terminology.display({ system, code }, 'en') }] };
}

function listedMedicine(
  row: ListRow<'medication'>,
  code: Concept,
  period: Period,
  terminology: Terminology,
): Medication {
  const term = (text: string | undefined): Concept | undefined => {
    if (!text) return undefined;
    return EDQM_CODE.test(text) ? named(SYSTEM.edqm, text, terminology) : { codings: [], text };
  };
  const strength = strengthRatio(row.strength ?? '', terminology);
  return {
    product: {
      code,
      form: term(row.form),
      strengthText: strength ? undefined : row.strength,
      ingredients: strength ? [{ substance: code, strength }] : [],
      pack: [],
    },
    intended: false,
    status: 'active',
    period,
    route: term(row.route),
    dosages: row.dosage ? [{ events: [], text: row.dosage }] : [],
    reasons: [],
    notes: [],
  };
}

/** Undefined for a strength that has to stay in words. */
function strengthRatio(text: string, terminology: Terminology): Ratio | undefined {
  const [, amount, unitWord = '', per = '1', perWord] = STRENGTH.exec(text) ?? [];
  const [unit, perUnit] = [terminology.unitNamed(unitWord), perWord ? terminology.unitNamed(perWord) : '1'];
  if (!amount || !unit || !perUnit || AMBIGUOUS_NUMBER.test(text)) return undefined;
  const decimal = (number: string): string => number.replace(',', '.');
  return { numerator: { value: decimal(amount), unit }, denominator: { value: decimal(per), unit: perUnit } };
}
