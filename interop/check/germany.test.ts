import { expect, test } from 'vitest';
import { type Expectation, INVALID, NO_ACCESS, UNKNOWN_PATIENT } from '../../src/conformance/expectations.ts';
import { judgeRefusal } from '../../src/conformance/judge.ts';
import { readAnswer } from '../../src/gateway/initiating/answer.ts';
import { SUMMARY } from '../../src/gateway/initiating/flow/services.ts';
import type { Transaction } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_55 } from '../../src/ihe/transactions.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { sample } from '../support/shared.ts';

/** gematik's mock messages are bare bodies. */
function judged(name: string, transaction: Transaction<unknown, unknown>, expected: Expectation) {
  const { source } = parseXml(sample(`wire/germany/${name}.xml`));
  const body = Buffer.from(`<s:Envelope xmlns:s="${NS.soap}"><s:Body>${source}</s:Body></s:Envelope>`);
  return judgeRefusal({ ...readAnswer(transaction, 200, { body }), transaction: transaction.name }, expected, SUMMARY);
}

test("Germany's own refusals fit their causes, and no other", () => {
  expect(judged('PRPA_IN201306UV02_4', ITI_55, UNKNOWN_PATIENT)).toBe('ERROR_PI_NO_MATCH');
  expect(judged('PRPA_IN201306UV02_45', ITI_55, NO_ACCESS)).toBe('ERROR_PI_GENERIC');
  expect(judged('AdhocQueryResponse_031', ITI_38, NO_ACCESS)).toBe('ERROR_NO_CONSENT');
  expect(() => judged('AdhocQueryResponse_031', ITI_38, INVALID)).toThrow('but got ERROR_NO_CONSENT');
});

test.each([
  ['PRPA_IN201306UV02', ITI_55],
  ['AdhocQueryResponsePSA', ITI_38],
  ['AdhocQueryResponseEPED', ITI_38],
  ['RetrieveDocumentSetResponse', ITI_39],
] as const)("Germany's %s is seen to release data", (name, transaction) => {
  expect(() => judged(name, transaction, UNKNOWN_PATIENT)).toThrow('was released');
});
