import { randomUUID } from 'node:crypto';
import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import { bareOid } from '../../base/oid.ts';
import type { InstanceId } from '../../ihe/patient-id.ts';
import { ITI_38, ITI_39, ITI_55 } from '../../ihe/transactions.ts';
import { asksOnlyFor } from '../../ihe/xca/find-documents.ts';
import { findDocuments, type QueryRequest } from '../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveRequest, RetrieveResponse } from '../../ihe/xca/retrieve.ts';
import type { DiscoveryRequest } from '../../ihe/xcpd/request.ts';
import type { DiscoveryResponse } from '../../ihe/xcpd/response.ts';
import { transmissionTime } from '../../ihe/xcpd/wrapper.ts';
import { DOCUMENT_CLASS } from '../../ihe/xds/codes.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { Call } from './call.ts';
import type { CountryB, OutboundRequest } from './gateway.ts';

export interface IdentifyOptions {
  /** By default the Patient Summary. It labels the record, and selects the root of an access code. */
  readonly service?: 'patient-summary' | 'prescription';
  readonly accessCodeRoot?: string;
  /** Home community ids, in place of those in the countries' profiles. */
  readonly receiver?: string;
  readonly sender?: string;
  readonly moreIds?: readonly InstanceId[];
  readonly addressCountry?: string;
}

export function identification(
  gateway: CountryB,
  call: Call,
  options: IdentifyOptions = {},
): OutboundRequest<DiscoveryRequest, DiscoveryResponse> {
  const { profiles, clock } = gateway.options;
  const countryA = gateway.countryA(call);
  const { id, accessCode, root = countryA.patientId.root, traits } = call.patient;
  const roots = countryA.accessCodeRoots;
  const isForPrescriptions = roots !== undefined && options.accessCodeRoot === roots.prescription;
  const { service = isForPrescriptions ? 'prescription' : 'patient-summary', accessCodeRoot = roots?.[service] } =
    options;
  if (accessCode !== undefined && !accessCodeRoot)
    throw new InputError(`${countryName(countryA.code)} takes no access code`);
  const code = accessCode === undefined ? [] : [{ root: accessCodeRoot, extension: accessCode }];
  const request = {
    id: { root: randomUUID().toUpperCase(), extension: '1' },
    queryId: { root: randomUUID().toUpperCase() },
    creationTime: transmissionTime(clock.now()),
    receiver: bareOid(options.receiver ?? countryA.homeCommunityId),
    sender: bareOid(options.sender ?? profiles.country(call.country).homeCommunityId),
    subjectIds: [{ root, extension: id }, ...code, ...(call.patient.moreIds ?? []), ...(options.moreIds ?? [])],
    traits: { ...traits, country: options.addressCountry ?? traits?.country },
  };
  return { transaction: ITI_55, request, service };
}

/** `parameters` are complete slot values by name; the class code among them selects the service. */
export function query(
  gateway: CountryB,
  call: Call,
  parameters: Readonly<Record<string, string>>,
): OutboundRequest<QueryRequest, QueryResponse> {
  const request = findDocuments(gateway.patientId(call), parameters);
  let service: ServiceName = 'original-document';
  if (asksOnlyFor(request, [DOCUMENT_CLASS.patientSummary])) service = 'patient-summary';
  if (asksOnlyFor(request, [DOCUMENT_CLASS.prescription])) service = 'prescription';
  return { transaction: ITI_38, request, service };
}

/** The service only labels the record. */
export function retrieval(
  documents: readonly DocumentReference[],
  service: ServiceName,
): OutboundRequest<RetrieveRequest, RetrieveResponse> {
  return { transaction: ITI_39, request: { documents }, service };
}
