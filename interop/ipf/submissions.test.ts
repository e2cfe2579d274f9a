import { beforeAll, describe, expect, test } from 'vitest';
import { ITI_41 } from '../../src/ihe/transactions.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { REQUEST_RULES } from '../../src/validation/requests/request-rules.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import {
  INVALID_SUBMISSIONS,
  rowsOf,
  SOUND_SUBMISSIONS,
  UNFIT_SUBMISSIONS,
} from '../../test/ihe/broken-submissions.ts';
import { useBodies } from '../../test/responding/bodies.ts';
import { sample } from '../support/shared.ts';
import { buildPeers, Peer } from './peers.ts';

const bodies = useBodies();
let judge: Peer;

beforeAll(() => {
  buildPeers();
  judge = new Peer('SubmissionJudge');
  return () => judge.stop();
});

function verdictOfIpf(body: string) {
  judge.process.stdin?.write(`${Buffer.from(body).toString('base64')}\n`);
  return judge.readLine();
}

async function verdicts(edit) {
  const { outcome } = await bodies.send(ITI_41, edit);
  if (outcome === 'success') await bodies.discard();
  return { ipf: await verdictOfIpf(edit(bodies.sound(ITI_41))), ours: outcome };
}

test.each(rowsOf(INVALID_SUBMISSIONS))('IPF and country A refuse %s', async (_name, _code, edit) => {
  expect(await verdicts(edit)).toEqual({ ipf: expect.stringMatching(/^refused/), ours: 'refused' });
});

test.each(Object.entries(SOUND_SUBMISSIONS))('IPF and country A take %s', async (_, edit) => {
  expect(await verdicts(edit)).toEqual({ ipf: 'accepted', ours: 'success' });
});

test.each(rowsOf(UNFIT_SUBMISSIONS))('only country A refuses %s', async (_name, _code, edit) => {
  expect(await verdicts(edit)).toEqual({ ipf: 'accepted', ours: 'refused' });
});

/** The body of a recorded HTTP request, with its attachments inline. */
function recorded(name: string): string {
  const http = sample(`openncp-recorded/request-${name}.http`);
  const { payload, inlined } = new SoapMessage({ body: http.subarray(http.indexOf('\r\n\r\n') + 4) });
  return standalone(payload, inlined(payload));
}

/** The codes of the rules by which country A would refuse a body. */
function refusalsOf(transaction: string, body: string) {
  const contentOf = (document) => Buffer.from(document.text, 'base64');
  return REQUEST_RULES[transaction]
    .filter(({ check }) => check(parseXml(body), { contentOf }).some(({ severity }) => severity === 'error'))
    .flatMap(({ code }) => code ?? []);
}

describe("other gateways' requests", () => {
  const germany = (name: string) => sample(`wire/germany/${name}.xml`).toString();
  const submissions = [
    recorded('iti41-dispense'),
    recorded('iti41-discard'),
    germany('ProvideAndRegisterDocumentSetRequest'),
  ];

  test.each([
    ['ITI-55', [recorded('iti55-summary'), recorded('iti55-prescription'), germany('PRPA_IN201305UV02_298')]],
    [
      'ITI-38',
      [
        ...['original-documents', 'prescription', 'summary-next-of-kin'].map((name) => recorded(`iti38-${name}`)),
        germany('AdhocQueryRequestPSA'),
      ],
    ],
    ['ITI-39', [recorded('iti39-summary'), recorded('iti39-prescription'), germany('RetrieveDocumentSetRequest')]],
    ['ITI-41', submissions],
  ])('no rule refuses an %s of OpenNCP or gematik', (transaction, samples) => {
    expect(samples.flatMap((body) => refusalsOf(transaction, body))).toEqual([]);
  });

  test('IPF takes those submissions too', async () => {
    for (const body of submissions) expect(await verdictOfIpf(body)).toBe('accepted');
  });

  test('both refuse the epSOS sample of 2013, whose set has the uniqueId of its document', async () => {
    const body = sample('wire/openncp/iti41-request.xml').toString();
    expect(await verdictOfIpf(body)).toMatch(/^refused UNIQUE_ID_NOT_UNIQUE/);
    expect(refusalsOf('ITI-41', body)).toContain('XDSRepositoryDuplicateUniqueIdInMessage');
  });
});
