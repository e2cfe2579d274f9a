/** The requests of ITI-38 and ITI-39. */

import { bareOid, OID } from '../../base/oid.ts';
import { ORCD_KINDS } from '../../documents/orcd.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import { OID_URN, PATIENT_ID } from '../../ihe/forms.ts';
import { documentCountProblem } from '../../ihe/query-limits.ts';
import {
  answersQuery,
  asksOnlyFor,
  DEPRECATED,
  ON_DEMAND_DOCUMENT,
  queriedClasses,
  queriedCodes,
  queriedPatient,
  queryMistake,
} from '../../ihe/xca/find-documents.ts';
import { PARAMETER, readQueryRequest } from '../../ihe/xca/query-request.ts';
import { APPROVED, CONFIDENTIALITY, DOCUMENT_CLASS, FORMAT, loincClass, type XdsCode } from '../../ihe/xds/codes.ts';
import { STABLE_DOCUMENT } from '../../ihe/xds/document-entry.ts';
import {
  all,
  type Check,
  each,
  type Form,
  firstOf,
  form,
  has,
  optionalAttribute,
  quoted,
  should,
  text,
  when,
} from '../../xml/checks.ts';
import { breach } from '../../xml/finding.ts';
import type { RequestRule } from './request-rule.ts';
import { slotsNamed } from './rim-checks.ts';

const COMMUNITY: Form = { description: OID_URN.description, test: (value) => OID.test(bareOid(value)) };

/** A query selects one service by its class codes. */
const CLASSES_BY_SERVICE: readonly XdsCode[][] = [
  [DOCUMENT_CLASS.patientSummary],
  [DOCUMENT_CLASS.prescription],
  Object.values(ORCD_KINDS).map(({ classCode }) => loincClass(classCode)),
];

const runnable: Check = (request) => {
  const mistake = queryMistake(readQueryRequest(request));
  return mistake ? breach(request.find('rim:AdhocQuery') ?? request, `Correct the query: ${mistake.message}.`) : [];
};

const forOneService: Check = (request) => {
  const query = readQueryRequest(request);
  if (CLASSES_BY_SERVICE.some((classes) => asksOnlyFor(query, classes))) return [];
  const classes = queriedClasses(query).map(({ code, scheme }) => `${code}^^${scheme}`);
  return breach(request, `Ask for the document classes of one service; the query has ${quoted(classes.join(', '))}.`);
};

function parameter(name: string, ...checks: Check[]): Check {
  return each('rim:AdhocQuery', each(slotsNamed(name), each('ValueList/Value', ...checks)));
}

const namesPatient: Check = (request) => {
  const patient = queriedPatient(readQueryRequest(request));
  if (patient === undefined) return [];
  const advice = `Set ${PARAMETER.patientId} to ${PATIENT_ID.description}, in single quotes`;
  return parameter(PARAMETER.patientId, (value) =>
    PATIENT_ID.test(patient) && value.text.startsWith("'")
      ? []
      : breach(value, `${advice}; it is ${quoted(value.text)}.`),
  )(request, undefined);
};

const CODE_LIST = form(
  /^\(\s*'[^^']+\^[^^']*\^[^']+'.*\)$/s,
  "a list of codes with their scheme, such as ('60591-5^^2.16.840.1.113883.6.1')",
);

/** An unknown code is no error in XDS, but the list will be empty. */
function knownCodes(name: string, known: readonly XdsCode[]): Check {
  return (request) =>
    queriedCodes(readQueryRequest(request), name)
      .filter((code) => !known.some((other) => answersQuery(other, code)))
      .map(({ code, scheme }) => (scheme ? `${code}^^${scheme}` : code))
      .flatMap((code) => breach(request, `Check ${quoted(code)} in ${name}; no eHDSI document has that code.`));
}

const withoutScheme = (...codes: string[]): XdsCode[] => codes.map((code) => ({ code, scheme: '' }));

export const QUERY_RULES: readonly RequestRule[] = [
  {
    code: ERROR_CODE.XDSUnknownCommunity,
    check: each(
      'rim:AdhocQuery',
      when((query) => query.value('@home'), optionalAttribute('home', COMMUNITY)),
    ),
  },
  {
    code: ERROR_CODE.XDSRegistryError,
    check: all(firstOf(has('rim:AdhocQuery', '1..1 R'), runnable, forOneService), namesPatient),
  },
  {
    check: should(
      parameter(PARAMETER.classCode, text(CODE_LIST)),
      knownCodes('$XDSDocumentEntryFormatCode', Object.values(FORMAT)),
      knownCodes('$XDSDocumentEntryTypeCode', CLASSES_BY_SERVICE.flat()),
      knownCodes(
        '$XDSDocumentEntryConfidentialityCode',
        [...'ULMNRV'].map((code) => ({ code, scheme: CONFIDENTIALITY.normal.scheme })),
      ),
      knownCodes(PARAMETER.status, withoutScheme(APPROVED, DEPRECATED)),
      knownCodes('$XDSDocumentEntryType', withoutScheme(STABLE_DOCUMENT, ON_DEMAND_DOCUMENT)),
    ),
  },
].map((rule) => ({ id: 'XCA-QUERY', ...rule }));

/** Denmark leaves the community out. */
export const documentReference: Check = all(
  firstOf(
    each(
      'HomeCommunityId',
      when((community) => community.text, text(COMMUNITY)),
    ),
    should(has('HomeCommunityId', '1..1 R', text(OID_URN))),
  ),
  has('RepositoryUniqueId', '1..1 R', text()),
  has('DocumentUniqueId', '1..1 R', text()),
);

const fewEnough: Check = (request) => {
  const problem = documentCountProblem(request.findAll('DocumentRequest').length);
  return problem ? breach(request, `Split the retrieval: ${problem}.`) : [];
};

export const RETRIEVE_RULES: readonly RequestRule[] = [
  {
    id: 'XCA-RETRIEVE',
    code: ERROR_CODE.XDSRepositoryError,
    check: all(
      has('DocumentRequest', '1..* R', documentReference),
      when((request) => request.find('DocumentRequest'), fewEnough),
    ),
  },
];
