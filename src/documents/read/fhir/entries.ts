import type { FhirNode } from '../../../fhir/node.ts';
import type {
  Allergy,
  ClinicalStatus,
  Device,
  Immunisation,
  Problem,
  Procedure,
  Reaction,
} from '../../model/entries.ts';
import type { Concept, Period } from '../../model/values.ts';
import { periodText } from '../../write/narrative/words.ts';
import { byCode, conceptWords, joined, labelled, lookUp, oneOf, present, wholeNumber } from '../common.ts';
import { CLINICAL_STATUSES, SEVERITIES } from '../sections.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { Fields } from './fields.ts';
import { codeOf, concept, period, statesOf, time } from './values.ts';

/** The finer states of a condition, by the state that FHIR files them under. The word itself stays as a note. */
const FINER_STATUSES: Readonly<Record<string, ClinicalStatus>> = {
  recurrence: 'active',
  relapse: 'active',
  remission: 'inactive',
};

function clinicalStatus(fields: Fields): ClinicalStatus | undefined {
  const exact = fields.take('clinicalStatus', (node) => byState(CLINICAL_STATUSES, node));
  return exact ?? byState(FINER_STATUSES, fields.node.get('clinicalStatus'));
}

function byState<T>(table: Readonly<Record<string, T>>, node: FhirNode | undefined): T | undefined {
  return present(statesOf(node).map((state) => lookUp(table, state)))[0];
}

function course(onset: Period | undefined, abatement: Period | undefined): Period {
  const isSingleTime = !abatement?.high && !abatement?.text;
  const text = [
    onset?.high ? `onset ${periodText(onset)}` : onset?.text,
    !isSingleTime && `ended ${periodText(abatement)}`,
  ];
  return { low: onset?.low, high: abatement?.high ?? abatement?.low, text: joined(text, ', ') };
}

export function problem(fields: Fields): Problem {
  fields.takeAll(
    'category',
    (node) => /^(problem-list-item|75326-9|55607006|439401001)$/.test(codeOf(node) ?? '') || undefined,
  );
  const evidence = fields.takeAll('evidence', (node) =>
    node.get('detail') ? undefined : joined(node.all('code').map(concept).map(conceptWords), ', '),
  );
  // FHIR before R4 may say only whether the condition has ended.
  const hasAbated = fields.code('abatementBoolean', ['true', 'false']) === 'true';
  const abatement = fields.take('abatement[x]', period) ?? (hasAbated ? { text: 'at an unknown time' } : undefined);
  return {
    condition: fields.subject('code'),
    period: course(fields.take('onset[x]', period), abatement),
    status: clinicalStatus(fields) ?? (abatement ? 'inactive' : undefined),
    severity: fields.take('severity', (node) => byCode(SEVERITIES, concept(node))),
    certainty: fields.code('verificationStatus', [
      'unconfirmed',
      'provisional',
      'differential',
      'confirmed',
      'refuted',
    ]),
    bodySite: fields.concept('bodySite'),
    ...fields.entry(evidence),
  };
}

/** One allergy for the resource's `code`, and one for each other substance that a reaction names. */
export function allergies(fields: Fields): Allergy[] {
  const stated = fields.concept('code');
  const events = fields.takeAll('reaction', (node) => new Fields(fields.bundle, node));
  const bySubstance = new Map<string, Exposure>();
  const whole: Exposure = { agent: stated, reactions: [], notes: [] };
  const substances = events.map((event) => concept(event.node.get('substance')));
  const keys = new Set(present(substances).map(substanceKey));
  for (const [index, event] of events.entries()) {
    // An ePKA has no `code`, and names the substance in the reaction.
    const agent = substances[index] ?? (!stated && keys.size === 1 ? present(substances)[0] : undefined);
    const isOwn = agent && (!stated || (agent.codings.length > 0 && !sharesCode(agent, stated)));
    if (!stated) event.skip('substance');
    const reactions = reactionsOf(event);
    const notes = present([labelled('Reaction', joined(event.rest(), '; '))]);
    const own = isOwn ? (bySubstance.get(substanceKey(agent)) ?? { agent, reactions: [], notes: [] }) : undefined;
    if (own && agent) bySubstance.set(substanceKey(agent), own);
    // AllergyIntolerance.reaction.substance narrows `code`, so its reaction is one to `code` as well.
    for (const exposure of present([own, stated || !own ? whole : undefined])) {
      exposure.reactions.push(...structuredClone(reactions));
      exposure.notes.push(...notes);
    }
  }
  const hasWhole = stated || bySubstance.size === 0 || whole.reactions.length + whole.notes.length > 0;
  if (bySubstance.size === 0) whole.agent ??= fields.subject('code');
  const shared = allergyDetails(fields);
  return [...(hasWhole ? [whole] : []), ...bySubstance.values()].map(({ agent, reactions, notes }, index) => ({
    ...shared,
    id: index === 0 ? shared.id : undefined,
    agent: conceptWords(agent) ? agent : undefined,
    reactions,
    notes: [...shared.notes, ...notes],
  }));
}

type Exposure = Pick<Allergy, 'agent' | 'reactions' | 'notes'>;

function substanceKey({ codings: [main], text }: Concept): string {
  return main ? `${main.system}|${main.code}` : String(text);
}

function sharesCode(one: Concept, other: Concept): boolean {
  return one.codings.some(({ system, code }) =>
    other.codings.some((each) => each.system === system && each.code === code),
  );
}

function allergyDetails(fields: Fields): Omit<Allergy, 'agent' | 'reactions'> {
  const abatement = fields.take('extension', (node) =>
    /abatement/.test(node.extensionName ?? '') ? period(node.get('value[x]')) : undefined,
  );
  return {
    type: fields.code('type', ['allergy', 'intolerance']),
    category: fields.code('category', ['medication', 'food', 'environment', 'biologic']),
    period: course(fields.take('onset[x]', period), abatement),
    status: clinicalStatus(fields),
    criticality: fields.code('criticality', ['low', 'high', 'unable-to-assess']),
    certainty: fields.code('verificationStatus', ['unconfirmed', 'confirmed', 'refuted']),
    ...fields.entry(),
  };
}

function reactionsOf(event: Fields): Reaction[] {
  const manifestations = event.takeAll('manifestation', concept);
  if (manifestations.length === 0) return [];
  const severity = event.code('severity', ['mild', 'moderate', 'severe']);
  const onset = event.take('onset', period) ?? {};
  return manifestations.map((manifestation) => ({ manifestation, severity, period: onset }));
}

const PROCEDURE_STATUSES: Readonly<Record<string, Procedure['status']>> = {
  completed: 'completed',
  'in-progress': 'active',
  stopped: 'aborted',
  'not-done': 'cancelled',
  unknown: 'unknown',
};

export function procedure(fields: Fields): Procedure {
  return {
    procedure: fields.subject('code'),
    status: fields.take('status', (node) => byState(PROCEDURE_STATUSES, node)) ?? 'unknown',
    negated: /^(not-done|preparation)$/.test(statesOf(fields.node.get('status'))[0] ?? '') || undefined,
    period: fields.take('performed[x]', period) ?? {},
    bodySite: fields.concept('bodySite'),
    ...fields.entry(),
  };
}

/** From a DeviceUseStatement, or from a Device, with its statement if there is one. */
export function device(bundle: DocumentBundle, listed: FhirNode): Device {
  const statement = listed.resourceType === 'Device' ? bundle.useOf(listed) : listed;
  const target = statement ? bundle.resolve(statement.get('device')) : listed;
  const [use, thing] = [statement, target].map((node) => node && new Fields(bundle, node));
  use?.skip('device');
  for (const fields of [use, thing]) fields?.code('status', ['active']);
  const hasStatus = (...wanted: string[]): true | undefined =>
    [statement, target].some((node) => oneOf(wanted, statesOf(node?.get('status'))[0])) || undefined;
  const name = thing?.take('deviceName', (node) => node.value('name'));
  const type = thing?.concept('type') ?? { codings: [], text: name ?? statement?.value('device.display') };
  const period = use?.take('timing[x]', implantation) ?? {};
  const bodySite = use?.concept('bodySite');
  const notes = thing?.rest() ?? [];
  const udi = labelled('Identifier', joined(target?.values('identifier.value') ?? [], ', '));
  return {
    type,
    name,
    period,
    ended: hasStatus('completed', 'stopped', 'inactive'),
    negated: hasStatus('intended', 'not-done', 'entered-in-error'),
    bodySite,
    ...(use?.entry(present([...notes, udi])) ?? { notes: present([...notes, udi]) }),
  };
}

function implantation(timing: FhirNode): Period | undefined {
  const stated = period(timing);
  const written = period(timing.extension('KBV_EX_MIO_NFD_Date_Implantation')?.get('valueString'));
  return stated ? { ...stated, text: stated.text ?? written?.text } : written;
}

export function immunisation(fields: Fields): Immunisation {
  const protocol = fields.take('protocolApplied', (node) => new Fields(fields.bundle, node));
  return {
    vaccine: fields.subject('vaccineCode'),
    negated: fields.code('status', ['completed', 'not-done']) === 'not-done' || undefined,
    time: fields.take('occurrence[x]', time),
    targetDiseases: protocol?.takeAll('targetDisease', concept) ?? [],
    doseNumber: wholeNumber(protocol?.text('doseNumber[x]')),
    lotNumber: fields.text('lotNumber'),
    ...fields.entry(protocol?.rest()),
  };
}
