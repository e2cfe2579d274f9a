import type { FhirJson } from '../../fhir/write.ts';
import { IDMP_API_VERSION, SUBSCRIPTION_KEY_HEADER } from './vocabulary.ts';

export interface IdmpResourceType {
  /** Without a subscription key, it cannot be read. */
  readonly needsKey: boolean;
  /** Its owner creates and deletes it. */
  readonly isOwned: boolean;
  /** Its own search parameter. */
  readonly parameter?: string;
  /** What `_elements` cannot leave out. */
  readonly required: readonly string[];
}

export const IDMP_RESOURCE_TYPES: ReadonlyMap<string, IdmpResourceType> = new Map([
  ['Task', { needsKey: true, isOwned: true, parameter: 'status', required: ['status', 'intent'] }],
  [
    'AdministrableProductDefinition',
    { needsKey: false, isOwned: false, required: ['status', 'routeOfAdministration'] },
  ],
  ['SubstanceDefinition', { needsKey: false, isOwned: false, required: [] }],
  ['MedicinalProductDefinition', { needsKey: true, isOwned: false, parameter: 'phpid', required: ['name'] }],
  [
    'Subscription',
    { needsKey: true, isOwned: true, parameter: 'status', required: ['status', 'topic', 'channelType'] },
  ],
]);

export function idmpCapabilities(base: string, now: Date): FhirJson {
  const resource = [...IDMP_RESOURCE_TYPES].map(([type, { isOwned, parameter }]) => ({
    type,
    interaction: ['read', 'search-type', ...(isOwned ? ['create', 'delete'] : [])].map((code) => ({ code })),
    searchParam: ['_id', parameter ?? []].flat().map((name) => ({ name, type: 'token' })),
    operation:
      type === 'Task'
        ? [{ name: 'validate', definition: 'http://hl7.org/fhir/OperationDefinition/Resource-validate' }]
        : [],
  }));
  return {
    resourceType: 'CapabilityStatement',
    status: 'active',
    date: now.toISOString(),
    kind: 'instance',
    software: { name: 'ncpeh-sim', version: `${IDMP_API_VERSION}.0` },
    implementation: { description: "A simulation of WHO-UMC's PhPID service. Its ids are local.", url: base },
    fhirVersion: '5.0.0',
    format: ['json', 'xml'],
    rest: [
      { mode: 'server', security: { description: `The header ${SUBSCRIPTION_KEY_HEADER} names the owner.` }, resource },
    ],
  };
}
