import { SubjectError } from '../../base/errors.ts';
import { isNull, quoted } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { POSITIVE_NUMBER } from '../../xml/forms.ts';
import type { Party } from '../model/parties.ts';
import type { Remark } from '../model/remark.ts';
import type { NarrativeBlock } from '../model/summary.ts';
import type { Identifier } from '../model/values.ts';
import { all, CdaDocument, first, isNegated } from '../read/cda/document.ts';
import { medicationUse } from '../read/cda/medication.ts';
import { party, patient } from '../read/cda/parties.ts';
import { product } from '../read/cda/product.ts';
import { Statement } from '../read/cda/statement.ts';
import { doubtAboutStatement } from '../read/cda/understood.ts';
import { identifier, quantity, time } from '../read/cda/values.ts';
import { joined } from '../read/common.ts';
import { narrativeBlocks } from '../read/narrative.ts';
import {
  DISPENSATION_LOINC,
  type Dispensation,
  PRESCRIPTION_LOINC,
  type PrescribedItem,
  type Prescription,
  unknownProduct,
} from './model.ts';
import { itemTable } from './narrative.ts';

const ENTRIES = 'component/structuredBody/component/section/entry';
const NOBODY: Party = { ids: [], addresses: [], telecoms: [] };

/** Whether this is an ePrescription at level 3. */
export function isCodedPrescription(root: XmlElement): boolean {
  return hasType(root, PRESCRIPTION_LOINC) && first(root, 'component/structuredBody') !== undefined;
}

/** Whether this is the copy of an eDispensation that OpenNCP marks in order to take it back. */
export function isDiscard(root: XmlElement): boolean {
  return hasType(root, `DISCARD-${DISPENSATION_LOINC}`);
}

function hasType(root: XmlElement, loinc: string): boolean {
  return root.is('hl7:ClinicalDocument') && root.value('code/@code') === loinc;
}

function onlyEntry(root: XmlElement, kind: string, statement: string): XmlElement {
  const [entry, ...others] = all(root, `${ENTRIES}/${statement}`);
  if (entry && others.length === 0) {
    const doubt = isNegated(entry) ? 'is negated' : doubtAboutStatement(entry);
    if (doubt) throw new SubjectError(`the ${statement} entry of the ${kind} ${doubt}`);
    return entry;
  }
  throw new SubjectError(
    `the ${kind} must have exactly one ${statement} entry, but has ${entry ? others.length + 1 : 0}`,
  );
}

/** Reads any country's ePrescription at level 3, and adds to `remarks` what it cannot code. */
export function readPrescription(root: XmlElement, remarks: Remark[] = []): Prescription {
  if (!isCodedPrescription(root)) throw new SubjectError('the document is no ePrescription at level 3');
  const document = new CdaDocument(root);
  const entry = onlyEntry(root, 'ePrescription', 'substanceAdministration');
  const section = entry.parent?.parent;
  const statement = new Statement(document, entry);
  const item = prescribedItem(statement);
  remarks.push(...document.remarks);
  const narrative = narrativeBlocks(first(section, 'text')).filter((block) => !onlyRepeats(block, item));
  return {
    id: identifier(first(section, 'id')) ?? identifier(first(root, 'id')) ?? {},
    source: identifier(first(root, 'relatedDocument/parentDocument/id')),
    issued: time(first(root, 'author/time')) ?? time(first(root, 'effectiveTime')),
    language: root.value('languageCode/@code'),
    patient: patient(document),
    prescriber: party(document, first(root, 'author')) ?? NOBODY,
    item,
    narrative: [...narrative, ...statement.rest()],
  };
}

function prescribedItem(statement: Statement): PrescribedItem {
  const coded = <T>(code: string, read: (related: XmlElement) => T): T[] =>
    statement.related((related) => (related.value('code/@code') === code ? read(related) : undefined));
  const instructions = (code: string): string | undefined =>
    joined(
      coded(code, (act) => statement.document.words(first(act, 'text'))),
      '\n',
    );
  const [packages] = statement.related((related) =>
    related.name === 'supply' ? quantity(first(related, 'quantity'))?.value : undefined,
  );
  // A ban counts even in a statement that is not understood otherwise.
  coded('SUBST', () => true);
  const isBanned = all(statement.element, 'entryRelationship/observation|act').some(
    (flag) => flag.value('code/@code') === 'SUBST' && flag.value('value/@code') === 'N',
  );
  return {
    id: identifier(first(statement.element, 'id')),
    packages,
    substitutionAllowed: !isBanned,
    patientInstructions: instructions('PINSTRUCT'),
    pharmacistInstructions: instructions('FINSTRUCT'),
    ...medicationUse(statement),
  };
}

/** Whether this is the table that we write from the coded item ourselves. */
function onlyRepeats(block: NarrativeBlock, item: PrescribedItem): boolean {
  if (typeof block === 'string' || block.header) return false;
  const labels = itemTable(item).rows.map(({ cells }) => cells[0]?.[0]);
  return block.rows[0]?.[0] === labels[0] && block.rows.every(([label]) => labels.includes(label));
}

/** Reads any country's eDispensation, or its copy in a discard. `id` is the document's own, by which a discard names it. */
export function readDispensation(root: XmlElement): Dispensation & { id: Identifier } {
  if (!hasType(root, DISPENSATION_LOINC) && !isDiscard(root))
    throw new SubjectError('the document is no eDispensation');
  const document = new CdaDocument(root);
  const supply = onlyEntry(root, 'eDispensation', 'supply');
  const item = first(supply, 'entryRelationship/substanceAdministration');
  const itemId = identifier(first(item, 'id'));
  const id = identifier(first(root, 'id'));
  const prescriptionId = identifier(first(root, 'inFulfillmentOf/order/id')) ?? itemId;
  if (!id) throw new SubjectError('the eDispensation has no id');
  if (!prescriptionId) throw new SubjectError('the eDispensation names no prescription in inFulfillmentOf/order/id');
  return {
    id,
    patient: patient(document),
    pharmacist: party(document, first(supply, 'performer')) ?? party(document, first(root, 'author')) ?? NOBODY,
    prescriptionId,
    prescribed: { id: itemId, product: item ? product(new Statement(document, item)) : unknownProduct() },
    product: product(new Statement(document, supply)),
    packages: dispensedPackages(all(supply, 'quantity')),
    substituted: all(supply, 'entryRelationship/act').some(
      (act) => act.value('code/@code') === 'SUBST' && act.value('@negationInd') !== 'true',
    ),
  };
}

/** The number may be unknown, but one that is stated has to be possible. An amount in grams is no number of packs. */
function dispensedPackages([element, ...others]: readonly XmlElement[]): string | undefined {
  if (others.length > 0) throw new SubjectError('the dispensed quantity is given more than once');
  const stated = element?.value('@value') ?? element?.value('translation/@value');
  if (!element || (stated === undefined && isNull(element))) return undefined;
  const isCount = /^1?(\{[^{}]*\})?$/.test(element.value('@unit') ?? '');
  if (stated !== undefined && POSITIVE_NUMBER.test(stated)) return isCount ? quantity(element)?.value : undefined;
  throw new SubjectError(`the dispensed quantity is ${quoted(stated)}; it has to be ${POSITIVE_NUMBER.description}`);
}
