import { type Content, el, flatten, type XmlNode } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import { STATEMENTS } from '../../read/cda/describe.ts';
import { all, type CdaDocument, type Element, first, inlineWords, isNegated } from '../../read/cda/document.ts';
import { party } from '../../read/cda/parties.ts';
import { lookUp } from '../../read/common.ts';
import { whoIs } from '../narrative/people.ts';
import { joined } from '../narrative/words.ts';
import { writtenDosage } from './dosage.ts';
import { factList, type HtmlFact } from './facts.ts';
import { amountHtml, codedHtml, timeHtml, valueHtml } from './values.ts';

const MATERIAL = 'consumable|product/manufacturedProduct/manufacturedMaterial|manufacturedLabeledDrug';
const PLAYER = 'participant/participantRole/playingEntity|playingDevice';
/** Types of problem: with these, an observation's value is what it is about. */
const PROBLEM_TYPES = /^(55607006|282291009|404684003|64572001|409586006|418799008|248536006|ASSERTION)$/;
const RELATIONS: Readonly<Record<string, string>> = { MFST: 'Reaction', RSON: 'Reason' };
const STATEMENT_LABELS: Readonly<Record<string, string>> = { supply: 'Supply', substanceAdministration: 'Dosage' };
const CODE_LABELS: Readonly<Record<string, string>> = {
  SUBST: 'Substitution',
  SEV: 'Severity',
  '82606-5': 'Criticality',
  '66455-7': 'Certainty',
  '33999-4': 'Status',
  PINSTRUCT: 'For the patient',
  FINSTRUCT: 'For the pharmacist',
};

/** Facts whose value says too little without its label. */
const NAMED_FACTS = ['Severity', 'Criticality', 'Certainty', 'Status'];
const KEY_FACTS = ['Reaction', 'As written', 'Dosage', ...NAMED_FACTS];

interface Description {
  title: Content;
  facts: HtmlFact[];
}

/** The coded entries of a section, each as a heading and its facts. */
export function entriesHtml(document: CdaDocument, section: XmlElement): XmlNode[] {
  return described(document, section).map(({ title, facts }) => el('article', el('h3', title), factList(facts)));
}

/** The same entries in a line each, with the facts that a clinician must not miss. */
export function entryLines(document: CdaDocument, section: XmlElement): XmlNode[] {
  return described(document, section).map(({ title, facts }) => {
    const given = facts.filter(([, content]) => listed(content));
    const isWritten = given.some(([label]) => label === 'As written');
    const labels = [...KEY_FACTS, ...(isWritten ? [] : ['Dose', 'When'])];
    const shown = given.filter(([label]) => labels.includes(label));
    const details = shown.flatMap(([label, content]): Content[] => {
      if (NAMED_FACTS.includes(label)) return [[`${label.toLowerCase()}: `, content]];
      return typeof content === 'string' ? content.split('\n') : [content];
    });
    return el(
      'li',
      el('strong', title),
      details.map((detail) => [' · ', detail]),
    );
  });
}

function described(document: CdaDocument, section: XmlElement): Description[] {
  return all(section, `entry/${STATEMENTS}`)
    .flatMap(unwrapped)
    .map((statement) => {
      const { title, facts } = describe(document, statement);
      return { title: [isNegated(statement) && [el('mark', 'Negated'), ' '], title || 'Not stated'], facts };
    });
}

/** Concerns and organizers only hold the statements that matter. */
function unwrapped(statement: XmlElement): XmlElement[] {
  if (statement.name !== 'act' && statement.name !== 'organizer') return [statement];
  const held = all(statement, `entryRelationship|component/${STATEMENTS}`);
  return held.length > 0 ? held.flatMap(unwrapped) : [statement];
}

function describe(document: CdaDocument, statement: XmlElement): Description {
  const coded = (from: Element, path: string): Content => codedHtml(document, first(from, path));
  const material = first(statement, MATERIAL);
  const product = inlineWords(first(material, 'name')) ?? coded(material, 'code');
  const subject = product ?? coded(statement, `${PLAYER}/code`);
  const value = all(statement, 'value').map((one) => valueHtml(document, one))[0];
  const code = first(statement, 'code');
  const isAboutValue = PROBLEM_TYPES.test(code?.value('@code') ?? 'ASSERTION') || isAbsence(first(statement, 'value'));
  const title = subject ?? (isAboutValue ? value : undefined) ?? codedHtml(document, code);
  return {
    title: title ?? document.words(first(statement, 'text')),
    facts: [
      ['Kind', statement.name === 'observation' && subject && codedHtml(document, code)],
      ['Value', value !== title && value],
      ...(material ? materialFacts(document, material) : []),
      ['As written', writtenDosageOf(document, statement, title)],
      ...circumstances(document, statement),
      ...all(statement, `entryRelationship/${STATEMENTS}`).flatMap((one) => related(document, one)),
    ],
  };
}

/** The dosage in words, as far as neither the title, the route nor a part of split dosing shows it. */
function writtenDosageOf(document: CdaDocument, statement: XmlElement, title: Content): string | undefined {
  const isVaccination = statement.value('code/@code') === 'IMMUNIZ';
  if (statement.name !== 'substanceAdministration' || isVaccination || isAbsence(first(statement, 'code')))
    return undefined;
  const parts = all(statement, 'entryRelationship/substanceAdministration/text').map((text) => document.words(text));
  const hasRoute = statement.value('routeCode/@code') !== undefined;
  return writtenDosage(document, statement)
    .filter((line) => line !== title && !parts.includes(line) && !(hasRoute && line.startsWith('Route: ')))
    .join('\n');
}

function isAbsence(value: Element): boolean {
  return value?.value('@codeSystem') === SYSTEM.absentUnknown;
}

function materialFacts(document: CdaDocument, material: XmlElement): HtmlFact[] {
  const named = (holder: Element): Content =>
    codedHtml(document, first(holder, 'code')) ?? inlineWords(first(holder, 'name'));
  const layers = material.descendants().filter(({ name }) => name === 'asContent');
  return [
    ['Product', inlineWords(first(material, 'name')) && codedHtml(document, first(material, 'code'))],
    ['Class', named(first(material, 'asSpecializedKind/generalizedMaterialKind|generalizedMedicineClass'))],
    ['Strength', inlineWords(first(material, 'desc'))],
    ['Form', codedHtml(document, first(material, 'formCode'))],
    ...all(material, 'ingredient').map(
      (one): HtmlFact => [
        'Ingredient',
        listed(named(first(one, 'ingredientSubstance|ingredient')), amountHtml(first(one, 'quantity'))),
      ],
    ),
    ...layers.map((layer): HtmlFact => {
      const pack = first(layer, 'containerPackagedProduct|containerPackagedMedicine');
      const size = amountHtml(first(layer, 'quantity') ?? first(pack, 'capacityQuantity'));
      return ['Pack', listed(inlineWords(first(pack, 'name')), codedHtml(document, first(pack, 'formCode')), size)];
    }),
    ['Lot', inlineWords(first(material, 'lotNumberText'))],
  ];
}

function circumstances(document: CdaDocument, statement: XmlElement): HtmlFact[] {
  const coded = (path: string): Content => listed(...all(statement, path).map((one) => codedHtml(document, one)));
  const people = all(statement, 'performer|author').flatMap((one) => party(document, one) ?? []);
  const status = statement.value('statusCode/@code');
  // Only for a medicine does "completed" say something: that it is no longer taken.
  const isMedication = statement.name === 'substanceAdministration' && statement.parent?.name === 'entry';
  const hasEnded = isMedication && all(statement, 'effectiveTime').length > 1 && !statement.find('code');
  return [
    ['Dose', amountHtml(first(statement, 'doseQuantity'))],
    ['When', joined(', ', ...all(statement, 'effectiveTime').map(timeHtml))],
    [
      'End',
      statement.name === 'supply' && statement.value('effectiveTime/high/@nullFlavor') === 'UNK' && 'date unknown',
    ],
    ['Quantity', amountHtml(first(statement, 'quantity'))],
    ['Route', coded('routeCode')],
    ['Site', coded('targetSiteCode')],
    ['Against', coded('participant/participantRole/code')],
    ['Interpretation', coded('interpretationCode')],
    ['Reference range', inlineWords(first(statement, 'referenceRange/observationRange/text'))],
    ['Status', status !== 'active' && (status !== 'completed' || hasEnded) && status],
    ['By', people.flatMap(whoIs).join(', ')],
  ];
}

/** A statement that hangs off another, in one line. */
function related(document: CdaDocument, statement: XmlElement): HtmlFact[] {
  const code = first(statement, 'code');
  const label =
    lookUp(RELATIONS, statement.parent?.value('@typeCode')) ??
    lookUp(STATEMENT_LABELS, statement.name) ??
    lookUp(CODE_LABELS, code?.value('@code')) ??
    code?.value('@displayName') ??
    code?.value('@code') ??
    'Note';
  const value = first(statement, 'value');
  const words = statement.name === 'act' && document.words(first(statement, 'text'));
  const material = first(statement, MATERIAL);
  const details = circumstances(document, statement).map(([, content]) => content);
  const name = inlineWords(first(material, 'name'));
  const written = statement.name === 'substanceAdministration' && !name && document.words(first(statement, 'text'));
  // Without this line, a medicine of unknown status looks like an active one.
  const unknown = label === 'Status' && value?.value('@nullFlavor') === 'UNK' ? 'unknown' : undefined;
  const coded = listed(name, value ? (valueHtml(document, value) ?? unknown) : words, ...details);
  const line = listed(
    isNegated(statement) && 'negated',
    written ? [written, coded && [' ', el('small', 'coded as ', coded)]] : coded,
  );
  const further = all(statement, `entryRelationship/${STATEMENTS}`).flatMap((one) => related(document, one));
  const isPrescribed = statement.parent?.value('@typeCode') === 'REFR' && material;
  return [[isPrescribed ? 'Prescribed' : label, line ?? (code?.value('@code') === 'SUBST' && 'yes')], ...further];
}

function listed(...parts: Content[]): Content {
  const present = parts.filter((part) => flatten([part], []).length > 0);
  return present.length > 0 ? present.map((part, index) => [index > 0 && ', ', part]) : undefined;
}
