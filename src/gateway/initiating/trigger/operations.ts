import { z } from 'zod';
import { oidUrn } from '../../../base/oid.ts';
import { APPROVED_ONLY, PARAMETER } from '../../../ihe/xca/query-request.ts';
import { SEARCH_TRAITS } from '../../../ihe/xcpd/traits.ts';
import type { Call } from '../call.ts';
import type { CountryB, OutboundRequest } from '../gateway.ts';
import { identification, query, retrieval } from '../requests.ts';
import { baseRequest, namedValues, type TriggerRequest, text, treatmentRequest } from './fields.ts';

/** One route of the trigger interface. */
export interface TriggerOperation<Request extends TriggerRequest = TriggerRequest> {
  /** The last part of the path. */
  readonly name: string;
  readonly schema: z.ZodType<Request>;
  outbound(
    request: Request,
    call: Call,
    gateway: CountryB,
  ): OutboundRequest<unknown, unknown> | Promise<OutboundRequest<unknown, unknown>>;
}

export function triggerOperation<Request extends TriggerRequest>(row: TriggerOperation<Request>): TriggerOperation {
  return row;
}

const SLOT_NAMES = [
  ...['FormatCode', 'TypeCode', 'PracticeSettingCode', 'HealthcareFacilityTypeCode', 'ConfidentialityCode'],
  ...['CreationTime', 'ServiceStartTime', 'ServiceStopTime'].flatMap((time) => [`${time}From`, `${time}To`]),
  ...['EventCodeList', 'AuthorPerson', 'Type'],
  // Beyond gematik's API, for original clinical documents:
  ...['FilterMaximumSize', 'FilterCreatedBefore', 'FilterCreatedAfter'],
].map((name) => `$XDSDocumentEntry${name}`);

const traits = z.partialRecord(z.enum(SEARCH_TRAITS), text());

const documentRequest = z.object({ homeCommunityId: text(), repositoryUniqueId: text(), documentUniqueId: text() });

export const QUERY_OPERATIONS: readonly TriggerOperation[] = [
  triggerOperation({
    name: 'identifyPatient',
    schema: baseRequest
      .extend({
        accessCodeAssigningAuthority: text(50).optional(),
        hcidNcpCountryA: text(50).optional(),
        hcidNcpCountryB: text(50).optional(),
        additionalLivingSubjectId: z.array(z.object({ root: text(), extension: text() })).optional(),
        patientAddressCountry: text(50).optional(),
        // Beyond gematik's API:
        traits: traits.optional(),
        service: z.enum(['patient-summary', 'prescription']).optional(),
      })
      .refine((request) => !request.accessCode || request.accessCodeAssigningAuthority || request.service, {
        path: ['accessCodeAssigningAuthority'],
        error: 'Missing value',
      }),
    outbound: (request, call, gateway) =>
      identification(
        gateway,
        { ...call, patient: { ...call.patient, traits: request.traits } },
        {
          service: request.service,
          accessCodeRoot: request.accessCodeAssigningAuthority,
          receiver: request.hcidNcpCountryA,
          sender: request.hcidNcpCountryB,
          moreIds: request.additionalLivingSubjectId,
          addressCountry: request.patientAddressCountry,
        },
      ),
  }),
  triggerOperation({
    name: 'findDocuments',
    schema: treatmentRequest.extend({
      // gematik allows 50 characters, too few for the four classes of original documents.
      xdsDocumentEntryClassCode: text(),
      xdsDocumentEntryStatus: text().default(APPROVED_ONLY),
      slotEntries: namedValues(SLOT_NAMES).optional(),
    }),
    outbound: (request, call, gateway) =>
      query(gateway, call, {
        [PARAMETER.status]: request.xdsDocumentEntryStatus,
        [PARAMETER.classCode]: request.xdsDocumentEntryClassCode,
        ...request.slotEntries,
      }),
  }),
  triggerOperation({
    name: 'retrieveDocument',
    schema: treatmentRequest.extend({
      ...documentRequest.partial({ homeCommunityId: true }).shape,
      additionalDocumentUniqueId: text().optional(),
    }),
    outbound(request, call, gateway) {
      const { repositoryUniqueId, homeCommunityId = oidUrn(gateway.countryA(call).homeCommunityId) } = request;
      const ids = [request.documentUniqueId, request.additionalDocumentUniqueId].filter((id) => id !== undefined);
      const documents = ids.map((documentUniqueId) => ({ homeCommunityId, repositoryUniqueId, documentUniqueId }));
      return retrieval(documents, gateway.serviceOf(call, documents));
    },
  }),
  triggerOperation({
    name: 'retrieveSetOfDocuments',
    schema: treatmentRequest.extend({ documentRequestSet: z.array(documentRequest).min(1, 'Missing value') }),
    outbound: ({ documentRequestSet: documents }, call, gateway) =>
      retrieval(documents, gateway.serviceOf(call, documents)),
  }),
];
