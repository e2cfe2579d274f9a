import { createHash } from 'node:crypto';
import { countryName } from '../../base/countries.ts';
import { uuidOfUri } from '../../base/oid.ts';
import { SYSTEM } from '../model/code-systems.ts';
import type { Gateway } from '../model/gateway.ts';
import type { Party, Patient } from '../model/parties.ts';
import type { PatientSummary } from '../model/summary.ts';
import { writeIps } from '../write/ips/bundle.ts';
import { fhirJson } from '../write/ips/json.ts';
import type { WriteOptions } from '../write/options.ts';
import type { ClinicalLists } from './clinical-lists.ts';
import { listedSections } from './listed-sections.ts';

/** A patient's summary as an IPS bundle in JSON. Equal arguments give equal bytes. */
export function generateSummary(lists: ClinicalLists, patient: Patient, options: WriteOptions): Buffer {
  const { gateway, now, documentId, terminology } = options;
  const summary: PatientSummary = {
    format: 'ips',
    language: gateway.language,
    patient,
    authors: [fictionalDoctor(gateway)],
    contacts: [],
    sections: listedSections(lists, terminology),
    otherSections: [],
  };
  const content = JSON.stringify([summary.sections, patient, gateway, now, documentId], sortedMembers);
  const digest = createHash('sha256').update(content).digest('hex');
  let serial = 0;
  const nextUrn = (): string => `urn:uuid:${uuidOfUri(`urn:sha256:${digest}#${serial++}`)}`;
  return Buffer.from(fhirJson(writeIps(summary, options, nextUrn).bundle));
}

/** So that the order in which a caller set an object's members does not change the ids. */
function sortedMembers(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function fictionalDoctor({ country, homeCommunityId: root }: Gateway): Party {
  const reachable = {
    addresses: [{ lines: [], country }],
    telecoms: [{ uri: 'mailto:doctor@practice.example', use: 'work' as const }],
  };
  return {
    ...reachable,
    ids: [{ root, extension: 'example-doctor' }],
    name: { title: 'Dr.', given: ['Alex'], family: 'Example' },
    role: { codings: [{ system: SYSTEM.isco, code: '221', display: 'Medical doctors' }] },
    organisation: {
      ...reachable,
      ids: [{ root, extension: 'example-practice' }],
      name: `Example Practice, ${countryName(country)}`,
    },
  };
}
