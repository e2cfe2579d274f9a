import type { XmlElement } from '../../../xml/element.ts';
import type { Allergy, ClinicalStatus, Problem, Reaction, Severity } from '../../model/entries.ts';
import type { Concept, Period } from '../../model/values.ts';
import { byCode, conceptWords, joined, labelled, lookUp, oneOf } from '../common.ts';
import { absenceConcept, CLINICAL_STATUSES, isAbsence, SEVERITIES } from '../sections.ts';
import { all, type CdaDocument, first, hasTemplate, isNegated } from './document.ts';
import { named } from './product.ts';
import { isGeneric, isUnderstood, Statement } from './statement.ts';
import { statusOf } from './understood.ts';
import { concept } from './values.ts';

const [STATUS, SEVERITY, CERTAINTY, CRITICALITY] = [['33999-4'], ['SEV'], ['66455-7'], ['82606-5']];
const CCDA_FINDINGS = ['2.16.840.1.113883.10.20.22.4.4', '2.16.840.1.113883.10.20.22.4.7'];

/** What a concern act says of the problems or allergies inside it. */
interface Concern {
  statusCode?: string;
  status?: ClinicalStatus;
  severity?: Severity;
  period: Period;
  notes: string[];
}

/** Reads each finding of a concern act, or a finding that stands alone. */
export function findings<T>(statement: Statement, read: (finding: Statement, concern: Concern) => T): T[] {
  const { document, element } = statement;
  const isCodable = (each: XmlElement): boolean => isUnderstood(document, each, doubtAboutFinding(document, each));
  if (element.name === 'observation') return isCodable(element) ? [read(statement, { period: {}, notes: [] })] : [];
  if (element.name !== 'act' || !isCodable(element)) return [];
  const observations = statement.related((each, typeCode) => {
    const qualifies = [...STATUS, ...SEVERITY].includes(first(each, 'code')?.value('@code') ?? '');
    const isFinding =
      each.name === 'observation' && !qualifies && (typeCode === 'SUBJ' || hasTemplate(each, ...CCDA_FINDINGS));
    return isFinding && isCodable(each) ? each : undefined;
  });
  statement.skip('code');
  const concern = {
    statusCode: statement.take('statusCode', () => oneOf(Object.keys(CONCERN_STATUSES), statusOf(element))),
    status: status(statement),
    severity: severity(statement),
    period: statement.period(),
  };
  const notes = statement.rest();
  return observations.map((each) => read(new Statement(document, each), { ...concern, notes }));
}

/** Chronic, intermittent and recurrent, of the CCD's problem statuses. The others there are "rule out" and "ruled out". */
const LASTING_STATUSES = ['90734009', '7087005', '255227004'];
const CERTAINTIES = ['unconfirmed', 'provisional', 'differential', 'confirmed', 'refuted'] as const;

function doubtAboutFinding(document: CdaDocument, finding: XmlElement): string | undefined {
  const mood = finding.value('@moodCode') ?? 'EVN';
  if (mood !== 'EVN') return `has the mood ${mood}`;
  if (finding.name === 'act' && isNegated(finding)) return 'negates the concern, which leaves its finding open';
  const known = [...Object.keys(CLINICAL_STATUSES), ...LASTING_STATUSES, ...CERTAINTIES];
  for (const related of all(finding, 'entryRelationship/observation')) {
    if (![...STATUS, ...CERTAINTY].includes(first(related, 'code')?.value('@code') ?? '')) continue;
    const value = concept(document, first(related, 'value'));
    if (!value?.codings[0]) continue;
    const isKnown = value.codings.some(({ code }) => known.includes(code));
    if (isNegated(related) || !isKnown)
      return `has the status "${isNegated(related) ? 'not ' : ''}${conceptWords(value)}"`;
  }
  return undefined;
}

function status(statement: Statement): ClinicalStatus | undefined {
  return statement.qualifier(STATUS, (value) => byCode(CLINICAL_STATUSES, concept(statement.document, value)));
}

function severity(statement: Statement): Severity | undefined {
  return statement.qualifier(SEVERITY, (value) => byCode(SEVERITIES, concept(statement.document, value)));
}

const CONCERN_STATUSES: Readonly<Record<string, ClinicalStatus>> = {
  active: 'active',
  completed: 'inactive',
  aborted: 'inactive',
};

/** A stated status wins. Otherwise an end date means resolved, and a closed concern inactive. */
function course(
  finding: Statement,
  concern: Concern,
  about: Concept | undefined,
): { period: Period; status?: ClinicalStatus } {
  const own = finding.period();
  // The concern about something that is not there says nothing of its course.
  const byConcern =
    isNegated(finding.element) || isAbsence(about) ? undefined : lookUp(CONCERN_STATUSES, concern.statusCode);
  const implied = own.high ? 'resolved' : byConcern;
  const tracked = concern.period.low && { text: `recorded ${concern.period.low}` };
  return {
    period: own.low || own.high || own.text ? own : tracked || {},
    status: status(finding) ?? concern.status ?? implied,
  };
}

const NO_PROBLEM = {
  code: 'no-known-problems',
  generic: ['55607006', '64572001', '404684003', '282291009', '409586006', '418799008'],
};

/** SNOMED CT's words for any medicine. */
export const ANY_MEDICINE = ['410942007', '373873005', '763158003'];
const ANY_SUBSTANCE = '105590001';

export function problem(finding: Statement, concern: Concern): Problem {
  const condition = finding.about(finding.concept('value'), first(finding.element, 'value'), NO_PROBLEM);
  // The code tells only what kind of problem this is.
  if (conceptWords(condition)) finding.skip('code');
  const read = {
    condition,
    ...course(finding, concern, condition),
    severity: severity(finding) ?? concern.severity,
    certainty: finding.qualifier(CERTAINTY, (value) => oneOf(CERTAINTIES, value?.value('@code'))),
    bodySite: finding.concept('targetSiteCode'),
    ...finding.entry(),
  };
  return { ...read, notes: [...new Set([...read.notes, ...concern.notes])] };
}

/** SNOMED CT's kinds of adverse reaction. */
const ALLERGY_KINDS: Readonly<Record<string, Pick<Allergy, 'type' | 'category'>>> = {
  '420134006': {},
  '418038007': {},
  '609328004': { type: 'allergy' },
  '419199007': { type: 'allergy' },
  '782197009': { type: 'intolerance' },
  '416098002': { type: 'allergy', category: 'medication' },
  '59037007': { type: 'intolerance', category: 'medication' },
  '419511003': { category: 'medication' },
  '414285001': { type: 'allergy', category: 'food' },
  '235719002': { type: 'intolerance', category: 'food' },
  '418471000': { category: 'food' },
  '426232007': { type: 'allergy', category: 'environment' },
};

const NONE_BY_CATEGORY: Readonly<Record<string, string>> = {
  medication: 'no-known-medication-allergies',
  food: 'no-known-food-allergies',
  environment: 'no-known-environmental-allergies',
};

const CRITICALITIES: Readonly<Record<string, Allergy['criticality']>> = {
  low: 'low',
  high: 'high',
  'unable-to-assess': 'unable-to-assess',
  CRITL: 'low',
  CRITH: 'high',
  CRITU: 'unable-to-assess',
};

export function allergy(finding: Statement, concern: Concern): Allergy {
  const { document } = finding;
  // eHDSI has the kind in `code`, and C-CDA in `value`.
  const kinds = finding.takeAll('code|value', (each) =>
    each.value('@code') === 'ASSERTION' ? {} : byCode(ALLERGY_KINDS, concept(document, each)),
  );
  const kind: Pick<Allergy, 'type' | 'category'> = Object.assign({}, ...kinds);
  const agent = allergen(finding, kind.category);
  const details: string[] = [];
  const reactions = finding.related((each, typeCode) =>
    typeCode === 'MFST' ? reaction(document, each, details) : undefined,
  );
  const read = {
    ...kind,
    agent,
    ...course(finding, concern, agent),
    criticality: finding.qualifier(CRITICALITY, (value) => lookUp(CRITICALITIES, value?.value('@code'))),
    certainty: finding.qualifier(CERTAINTY, (value) =>
      oneOf(['unconfirmed', 'confirmed', 'refuted'], value?.value('@code')),
    ),
    reactions,
    ...finding.entry(),
  };
  const overall = labelled('Severity', concern.severity);
  return { ...read, notes: [...new Set([...read.notes, ...details, ...concern.notes, ...(overall ? [overall] : [])])] };
}

/** The substance; or, where the entry says that there is none, the code for that. */
function allergen(finding: Statement, category: Allergy['category']): Concept | undefined {
  const { document, element } = finding;
  const absence = finding.take('value|code', (each) => [concept(document, each)].find(isAbsence));
  if (absence) return absence;
  const substance = finding.take('participant', (each) =>
    named(document, first(each, 'participantRole/playingEntity')),
  );
  const agent = substance ?? finding.concept('value');
  if (!isNegated(element) || !isGeneric(agent, [ANY_SUBSTANCE, ...ANY_MEDICINE])) return agent;
  const isAboutDrugs =
    ANY_MEDICINE.includes(agent?.codings[0]?.code ?? '') || /drug|medic|nkda/i.test(agent?.text ?? '');
  return absenceConcept(lookUp(NONE_BY_CATEGORY, isAboutDrugs ? 'medication' : category) ?? 'no-known-allergies');
}

function reaction(document: CdaDocument, element: XmlElement, details: string[]): Reaction | undefined {
  const statement = new Statement(document, element);
  const manifestation = statement.concept('value') ?? statement.fallback(first(element, 'value'));
  if (isNegated(element) || (element.value('@moodCode') ?? 'EVN') !== 'EVN' || !conceptWords(manifestation))
    return undefined;
  statement.skip('code');
  const read = { manifestation, severity: severity(statement), period: statement.period() };
  const rest = joined(statement.rest(), '; ');
  if (rest) details.push(`${conceptWords(manifestation)}: ${rest}`);
  return read;
}
