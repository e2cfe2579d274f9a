/** The responses of ITI-38, ITI-39 and ITI-41. */

import { OID_URN } from '../../ihe/forms.ts';
import { ITI_38, ITI_39, ITI_41 } from '../../ihe/transactions.ts';
import { APPROVED } from '../../ihe/xds/codes.ts';
import { readResult, STATUS } from '../../ihe/xds/result.ts';
import { all, attribute, each, form, has, must, optionalAttribute, type Rule, should, text } from '../../xml/checks.ts';
import { documentReference } from '../requests/xca.ts';
import { type Message, payloadOf } from './message.ts';
import { listedEntry } from './metadata.ts';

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

export const ACCESS_RULES: readonly Rule<Message>[] = [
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
          listedEntry,
          attribute('home', OID_URN),
          should(attribute('status', APPROVED), has('Name/LocalizedString', '1..* R')),
        ),
      ),
    ],
  },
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
