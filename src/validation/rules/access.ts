/** XCA: the query (ITI-38) and the retrieval (ITI-39), and the registry response that XDR shares with them. */
import {
  all,
  attribute,
  type Check,
  each,
  form,
  has,
  must,
  optionalAttribute,
  quoted,
  type Rule,
  should,
  text,
} from '../../documents/validate/checks.ts';
import { breach } from '../../documents/validate/finding.ts';
import { ITI_38, ITI_39, ITI_41 } from '../../ihe/transactions.ts';
import { filterOf, QueryError, queriedPatient } from '../../ihe/xca/find-documents.ts';
import { PARAMETER, readQueryRequest } from '../../ihe/xca/query-request.ts';
import { APPROVED } from '../../ihe/xds/codes.ts';
import { readResult, STATUS } from '../../ihe/xds/result.ts';
import type { XmlElement } from '../../xml/element.ts';
import { OID_URN, PATIENT_ID } from './forms.ts';
import { type Message, payloadOf } from './message.ts';
import { documentEntry, slot } from './metadata.ts';

const runnable: Check = (request) => {
  try {
    filterOf(readQueryRequest(request));
    return [];
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return breach(request.find('rim:AdhocQuery') ?? request, `Correct the query: ${error.message}.`);
  }
};

const namesPatient: Check = (request) => {
  const patient = queriedPatient(readQueryRequest(request));
  const [value] = parameterValues(request, PARAMETER.patientId);
  if (!value || patient === undefined || (PATIENT_ID.test(patient) && value.text.startsWith("'"))) return [];
  return breach(
    value,
    `Set ${PARAMETER.patientId} to ${PATIENT_ID.description}, in single quotes; it is ${quoted(value.text)}.`,
  );
};

function parameterValues(request: XmlElement, name: string): XmlElement[] {
  const slots = request.findAll('rim:AdhocQuery/Slot').filter((candidate) => candidate.attr('name') === name);
  return slots.flatMap((found) => found.findAll('ValueList/Value'));
}

const classCodes = form(
  /^\(\s*'[^^']+\^[^^']*\^[^']+'.*\)$/s,
  "a list of codes with their scheme, such as ('60591-5^^2.16.840.1.113883.6.1')",
);

const severity = form(
  /^urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:(Error|Warning)$/,
  'the ebRS URN for Error or Warning',
);

const registryResponse = all(
  attribute('status', Object.values(STATUS)),
  each(
    'rs:RegistryErrorList/RegistryError',
    attribute('errorCode'),
    optionalAttribute('severity', severity),
    should(attribute('codeContext'), attribute('severity')),
  ),
  must(
    (response) =>
      !/Failure$|PartialSuccess$/.test(response.attr('status') ?? '') || readResult(response).errors.length > 0,
    'Add a <RegistryError> that says what failed.',
  ),
  should(
    must(
      (response) =>
        response.attr('status') !== STATUS.Success ||
        readResult(response).errors.every((error) => error.severity === 'Warning'),
      'Set status to Failure or PartialSuccess, or make the errors warnings.',
    ),
  ),
);

const documentReference = all(
  should(has('HomeCommunityId', '1..1 R', text(OID_URN))),
  has('RepositoryUniqueId', '1..1 R', text()),
  has('DocumentUniqueId', '1..1 R', text()),
);

export const ACCESS_RULES: readonly Rule<Message>[] = [
  { id: 'XCA-QUERY', on: payloadOf(ITI_38.request), checks: [runnable, namesPatient] },
  {
    id: 'XCA-QUERY',
    on: (message) =>
      payloadOf(ITI_38.request)(message).flatMap((request) => parameterValues(request, PARAMETER.classCode)),
    checks: [should(text(classCodes))],
  },
  { id: 'XDS-RESULT', on: payloadOf(ITI_38.response, ITI_41.response), checks: [registryResponse] },
  {
    id: 'XDS-RESULT',
    on: payloadOf(ITI_39.response),
    checks: [has('rs:RegistryResponse', '1..1 R', registryResponse)],
  },
  {
    id: 'XCA-ENTRY',
    on: payloadOf(ITI_38.response),
    checks: [
      has(
        'rim:RegistryObjectList',
        '1..1 R',
        each(
          'ExtrinsicObject',
          documentEntry(),
          attribute('home', OID_URN),
          slot('repositoryUniqueId'),
          should(attribute('status', APPROVED), has('Name/LocalizedString', '1..* R')),
        ),
      ),
    ],
  },
  { id: 'XCA-RETRIEVE', on: payloadOf(ITI_39.request), checks: [has('DocumentRequest', '1..* R', documentReference)] },
  {
    id: 'XCA-RETRIEVE',
    on: payloadOf(ITI_39.response),
    checks: [
      each('DocumentResponse', documentReference, has('mimeType', '1..1 R', text()), has('Document', '1..1 R')),
      must(
        (response) =>
          response.find('DocumentResponse') ?? response.value('rs:RegistryResponse/@status') !== STATUS.Success,
        'Add the <DocumentResponse>, or report a failure: a successful retrieval returns its documents.',
      ),
    ],
  },
];
