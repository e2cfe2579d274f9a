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
import type { NationalConnector } from '../../../national/connector.ts';
import type { Country } from '../../../profiles/country.ts';
import { registryAssertionRefusal, type TransactionHandler } from './handler.ts';

function refused(wireError: WireError): RegistryResult {
  const result = resultOf(0, [registryError(wireError)]);
  return wireError.failure ? { ...result, status: 'Failure' } : result;
}

/** ITI TF-2 3.38.4.1.3 and 3.39.4.1.3 demand the community there, whichever step has found the error. */
function located<Response extends RegistryResult>(response: Response, { refusals }: NationalConnector): Response {
  const { xcaLocation: location } = refusals;
  return location ? { ...response, errors: response.errors.map((error) => ({ ...error, location })) } : response;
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

export const QUERY_HANDLER: TransactionHandler<QueryRequest, QueryResponse, QueryResponse> = {
  transaction: ITI_38,
  useCases: ({ list }) => list,
  response: (result) => result,
  assertionRefusal: registryAssertionRefusal('PS'),
  patientsOf: (request, connector) => [connector.patientOf(fromCx(queriedPatient(request) ?? ''))],
  checkRequest(request, { home }, trace) {
    checkCommunity(trace, home, request.homeCommunityId);
    const mistake = queryMistake(request);
    refusePlainlyIf(trace, 'Stored query', mistake?.code ?? '', mistake?.message);
  },
  refuseUnserved(request, _, trace) {
    const classes = queriedClasses(request).map(({ code, scheme }) => `${code}^^${scheme}`);
    const cause = `no single service has the document class ${classes.join(', ')}`;
    return refuseUnserved(trace, ERROR_CODE.ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN, cause);
  },
  refusal: (_, wireError) => ({ ...refused(wireError), entries: [], transformations: [] }),
  finish: located,
};

export const RETRIEVE_HANDLER: TransactionHandler<RetrieveRequest, RetrieveResponse, RetrieveResponse> = {
  transaction: ITI_39,
  useCases: ({ retrieve }) => retrieve,
  response: (result) => result,
  assertionRefusal: registryAssertionRefusal('PS'),
  patientsOf: () => [],
  checkRequest({ documents }, { home }, trace) {
    checkCount(trace, documents.length);
    checkCommunity(trace, home, ...documents.map(({ homeCommunityId }) => homeCommunityId));
  },
  refuseUnserved({ documents: [first] }, { refusals }, trace) {
    const id = first?.documentUniqueId ?? '';
    const cause = `no service has a document ${id}, nor any with an id of that form`;
    return trace.refuse('Document exists', cause, refusals.unknownDocument(id));
  },
  refusal: (_, wireError) => ({ ...refused(wireError), documents: [] }),
  finish: located,
};

export const SUBMISSION_HANDLER: TransactionHandler<Submission, RegistryResult, RegistryResult> = {
  transaction: ITI_41,
  useCases: ({ submit }) => submit,
  response: (result) => result,
  assertionRefusal: registryAssertionRefusal('ED'),
  patientsOf: ({ documents }, connector) =>
    documents.map(({ entry }) => connector.patientOf(fromCx(entry.sourcePatientId ?? entry.patientId))),
  checkRequest: ({ documents }, _, trace) => checkCount(trace, documents.length),
  refuseUnserved: ({ documents }, _, trace) =>
    refuseUnserved(
      trace,
      ERROR_CODE.unknownClass,
      `documents of the format "${documents[0]?.entry.formatCode?.code ?? ''}" are not taken`,
    ),
  refusal: (_, wireError) => refused(wireError),
};
