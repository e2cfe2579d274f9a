import { bareOid } from '../../../base/oid.ts';
import { registryError, type WireError } from '../../../exchange/refusal.ts';
import type { Trace } from '../../../exchange/trace.ts';
import { refusePlainlyIf } from '../../../exchange/trace.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import { fromCx } from '../../../ihe/patient-id.ts';
import { documentCountProblem } from '../../../ihe/query-limits.ts';
import { ITI_38, ITI_39, ITI_41 } from '../../../ihe/transactions.ts';
import { queriedClasses, queriedPatient, queryMistake } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import type { RetrieveRequest, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import { type RegistryResult, resultOf } from '../../../ihe/xds/result.ts';
import type { Country } from '../../../profiles/profiles.ts';
import { registryAssertionRefusals, type TransactionHandler } from './handler.ts';

function refused(wireError: WireError): RegistryResult {
  return resultOf(0, [registryError(wireError)]);
}

function refuseUnserved(trace: Trace, code: string, cause: string): never {
  return trace.refuse('Service offered', cause, { code, text: cause });
}

function checkCount(trace: Trace, count: number): void {
  refusePlainlyIf(trace, 'Number of documents', ERROR_CODE.XDSRepositoryError, documentCountProblem(count));
}

/** A request need not name the community: Denmark leaves it out. */
function checkCommunity(trace: Trace, home: Country, ...named: (string | undefined)[]): void {
  const foreign = named.find((id) => id && bareOid(id) !== home.homeCommunityId);
  const cause = foreign && `the home community is ${foreign}, but this gateway is urn:oid:${home.homeCommunityId}`;
  refusePlainlyIf(trace, 'Addressed to this gateway', ERROR_CODE.XDSUnknownCommunity, cause);
}

export const QUERY_HANDLER: TransactionHandler<QueryRequest, QueryResponse> = {
  transaction: ITI_38,
  assertionRefusals: registryAssertionRefusals('PS'),
  patientsOf: (request) => [fromCx(queriedPatient(request) ?? '')],
  checkRequest(request, home, trace) {
    checkCommunity(trace, home, request.homeCommunityId);
    const mistake = queryMistake(request);
    refusePlainlyIf(trace, 'Stored query', mistake?.code ?? '', mistake?.message);
  },
  refuseUnserved(request, trace) {
    const classes = queriedClasses(request).map(({ code, scheme }) => `${code}^^${scheme}`);
    const cause = `no single service has the document class ${classes.join(', ')}`;
    return refuseUnserved(trace, ERROR_CODE.ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN, cause);
  },
  refusal: (_, wireError) => ({ ...refused(wireError), entries: [], transformations: [] }),
};

export const RETRIEVE_HANDLER: TransactionHandler<RetrieveRequest, RetrieveResponse> = {
  transaction: ITI_39,
  assertionRefusals: registryAssertionRefusals('PS'),
  patientsOf: () => [],
  checkRequest({ documents }, home, trace) {
    checkCount(trace, documents.length);
    checkCommunity(trace, home, ...documents.map(({ homeCommunityId }) => homeCommunityId));
  },
  refuseUnserved({ documents: [first] }, trace) {
    const location = first?.documentUniqueId;
    const wireError = {
      code: ERROR_CODE.ERROR_GENERIC_DOCUMENT_MISSING,
      text: 'The requested document is not found.',
      location,
    };
    return trace.refuse(
      'Document exists',
      `no service has a document ${location}, nor any with an id of that form`,
      wireError,
    );
  },
  refusal: (_, wireError) => ({ ...refused(wireError), documents: [] }),
};

export const SUBMISSION_HANDLER: TransactionHandler<Submission, RegistryResult> = {
  transaction: ITI_41,
  assertionRefusals: registryAssertionRefusals('ED'),
  patientsOf: ({ documents }) => documents.map(({ entry }) => fromCx(entry.sourcePatientId ?? entry.patientId)),
  checkRequest: ({ documents }, _, trace) => checkCount(trace, documents.length),
  refuseUnserved: ({ documents }, trace) =>
    refuseUnserved(
      trace,
      ERROR_CODE.unknownClass,
      `documents of the format "${documents[0]?.entry.formatCode?.code ?? ''}" are not taken`,
    ),
  refusal: (_, wireError) => refused(wireError),
};
