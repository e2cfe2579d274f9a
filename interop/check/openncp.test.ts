import { expect, test } from 'vitest';
import { judgeDigest } from '../../src/conformance/digest.ts';
import { readAnswer } from '../../src/gateway/initiating/answer.ts';
import type { FlowChannel } from '../../src/gateway/initiating/flow/channel.ts';
import { entryAt } from '../../src/gateway/initiating/flow/levels.ts';
import { PRESCRIPTIONS, SUMMARY } from '../../src/gateway/initiating/flow/services.ts';
import { identifyPatient, listDocuments, retrieveDocument } from '../../src/gateway/initiating/flow/steps.ts';
import type { Transaction } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_55 } from '../../src/ihe/transactions.ts';
import { sample } from '../support/shared.ts';

async function recorded<Response>(transaction: Transaction<unknown, Response>, name: string) {
  const bytes = sample(`openncp-recorded/response-${name}.http`);
  const [head, blank] = /^.*?(\r?\n\r?\n)/s.exec(bytes.toString('latin1'));
  const contentType = /^content-type: ([^\r\n]*)/im.exec(head.slice(0, -blank.length))[1];
  const answer = readAnswer(transaction, 200, { contentType, body: bytes.subarray(head.length) });
  return { ...answer, exchangeId: '', httpStatus: 200 };
}

const openNcp = (list: string, retrieve = ''): FlowChannel => ({
  identify: () => recorded(ITI_55, 'iti55'),
  list: () => recorded(ITI_38, `iti38-${list}`),
  retrieve: () => recorded(ITI_39, `iti39-${retrieve}`),
});

const call = { country: 'NL', patient: { id: '2-1234-W8', root: '1.3.6.1.4.1.48336' } };

test("the flow goes on with OpenNCP's root, and finds both levels", async () => {
  const channel = openNcp('summary');
  const identified = await identifyPatient(channel, { call }, SUMMARY);
  expect(identified.call.patient).toEqual({ id: '2-1234-W8', root: '1.3.6.1.4.1.48336.1000' });
  const list = await listDocuments(channel, identified.call, [SUMMARY.documentClass]);
  expect([entryAt(3, list, SUMMARY).size, entryAt(1, list, SUMMARY).size]).toEqual([170233, 38063]);
});

test("OpenNCP's size and hash give warnings, and its one hash for both levels is told", async () => {
  const channel = openNcp('prescription', 'prescription-warning');
  const list = await listDocuments(channel, call, [PRESCRIPTIONS.documentClass]);
  const entry = entryAt(3, list, PRESCRIPTIONS);
  const { content, warnings } = await retrieveDocument(channel, call, entry, 'prescription');
  expect(warnings).toEqual(['ITI-39 reports 2506: Configuration Coded Element List is Empty']);
  expect(judgeDigest(entry, content, list.entries).split('\n')).toEqual([
    '2 warnings',
    expect.stringMatching(/^14351 bytes were listed, but \d+ came; the listed SHA-1 is f5589f45/),
    expect.stringContaining('transcodes after listing, as OpenNCP does'),
    expect.stringMatching(/3000\.2 is listed with the same hash and another size/),
  ]);
});

test("OpenNCP's refusals end the flow with their codes", async () => {
  await expect(listDocuments(openNcp('not-found'), call, [])).rejects.toThrow('refused with ERROR_PS_NOT_FOUND');
  const channel = openNcp('summary', 'error-4501');
  const entry = entryAt(3, await listDocuments(channel, call, []), SUMMARY);
  await expect(retrieveDocument(channel, call, entry, SUMMARY.name)).rejects.toThrow('refused with 4501');
});
