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
import type { Period } from '../../model/values.ts';
import { periodText } from '../../write/narrative/words.ts';
import { byCode, conceptWords, joined, labelled, lookUp, oneOf, present } from '../common.ts';
import { CLINICAL_STATUSES, SEVERITIES } from '../sections.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { Fields } from './fields.ts';
import { codeOf, concept, period, time } from './values.ts';

/** The finer states of a condition, by the state that FHIR files them under. The word itself stays as a note. */
const FINER_STATUSES: Readonly<Record<string, ClinicalStatus>> = {
  recurrence: 'active',
  relapse: 'active',
  remission: 'inactive',
};

function clinicalStatus(fields: Fields): ClinicalStatus | undefined {
  const exact = fields.take('clinicalStatus', (node) => lookUp(CLINICAL_STATUSES, codeOf(node)));
  return exact ?? lookUp(FINER_STATUSES, codeOf(fields.node.get('clinicalStatus')));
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
  const abatement = fields.take('abatement[x]', period);
  return {
    condition: fields.subject('code'),
    period: course(fields.take('onset[x]', period), abatement),
    status: clinicalStatus(fields) ?? (abatement?.low || abatement?.high ? 'inactive' : undefined),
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

export function allergy(fields: Fields): Allergy {
  const events = fields.takeAll('reaction', (node) => new Fields(fields.bundle, node));
  // An ePKA has no `code`, and names the substance in the reaction.
  const agent = fields.concept('code') ?? events[0]?.concept('substance') ?? fields.subject('code');
  const reactions = events.flatMap(reactionsOf);
  const abatement = fields.take('extension', (node) =>
    /abatement/.test(node.extensionName ?? '') ? period(node.get('value[x]')) : undefined,
  );
  return {
    agent: conceptWords(agent) ? agent : undefined,
    type: fields.code('type', ['allergy', 'intolerance']),
    category: fields.code('category', ['medication', 'food', 'environment', 'biologic']),
    period: course(fields.take('onset[x]', period), abatement),
    status: clinicalStatus(fields),
    criticality: fields.code('criticality', ['low', 'high', 'unable-to-assess']),
    certainty: fields.code('verificationStatus', ['unconfirmed', 'confirmed', 'refuted']),
    reactions,
    ...fields.entry(present(events.map((event) => labelled('Reaction', joined(event.rest(), '; '))))),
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
    status: fields.take('status', (node) => lookUp(PROCEDURE_STATUSES, node.primitive)) ?? 'unknown',
    negated: /^(not-done|preparation)$/.test(fields.node.value('status') ?? '') || undefined,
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
    [statement, target].some((node) => oneOf(wanted, node?.value('status'))) || undefined;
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
    doseNumber: protocol?.text('doseNumber[x]'),
    lotNumber: fields.text('lotNumber'),
    ...fields.entry(protocol?.rest()),
  };
}
