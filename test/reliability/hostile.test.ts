import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { embeddedFile } from '../../src/documents/write/cda/non-xml-body.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { entitledPatient, post, usePair, wholeFlow } from '../support/pair.ts';

const pair = usePair();

const SPLICES = [
  '',
  '<',
  '&',
  '"',
  '\0',
  '<!---->',
  '<![CDATA[',
  '<?a?>',
  '<saml:Assertion/>',
  '&#0;',
  '|',
  '^',
  "'",
  '\r\n--',
];
const mutation = fc.record({ skew: fc.nat(20_000), cut: fc.nat(40), splice: fc.constantFrom(...SPLICES) });

/** Changes some bytes, or doubles or drops an element, between two offsets. */
function mutate(text: string, { skew, cut, splice }, from = 0, to = text.length) {
  const position = from + (skew % (to - from));
  const element = /<([\w:]+)(?: [^>]*)?(?:\/>|>[^<]*<\/\1>)/.exec(text.slice(position, to));
  if (element && cut % 4 < 2) {
    const start = position + element.index;
    return text.slice(0, start) + element[0].repeat((cut % 4) * 2) + text.slice(start + element[0].length);
  }
  return text.slice(0, position) + splice + text.slice(position + cut);
}

describe('mutated requests', () => {
  it('always get a SOAP answer that is not an internal error, and release nothing once access is revoked', async () => {
    const call = await entitledPatient(pair.client, 'Geheimnis');
    const { identified, found, retrieved } = await wholeFlow(pair.client, call);
    await pair.client.revoke(call.patient.id);
    const originals = [
      [identified.sent, 'XCPD'],
      [found.sent, 'XCA'],
      [retrieved.sent, 'XCA'],
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...originals),
        mutation,
        fc.boolean(),
        async ([sent, endpoint], change, inBody) => {
          const text = sent.body.toString();
          const body = Buffer.from(mutate(text, change, inBody ? text.indexOf('<soap:Body>') : 0));
          const answer = await post(pair, { ...sent, body }, endpointPath(endpoint));
          expect(new SoapMessage(answer.entity).fault?.code).not.toBe('Receiver');
          expect(answer.text).not.toMatch(/Geheimnis|ExtrinsicObject|DocumentResponse/);
        },
      ),
      { seed: 8, numRuns: 300 },
    );
  }, 240_000);

  it('release nothing when what the assertions claim has changed', async () => {
    const { sent } = await pair.client.find(await entitledPatient(pair.client));
    const text = sent.body.toString();
    const claims = [...text.matchAll(/<saml:Subject>.*?<\/saml:AttributeStatement>/gs)];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...claims), mutation, async ({ 0: claimed, index }, change) => {
        const mutated = mutate(text, change, index, index + claimed.length);
        // A comment is not signed, and not read either.
        fc.pre(mutated.replace('<!---->', '') !== text);
        expect((await post(pair, { ...sent, body: Buffer.from(mutated) })).text).not.toContain('ExtrinsicObject');
      }),
      { seed: 8, numRuns: 150 },
    );
  }, 240_000);
});

it("50 concurrent flows never see each other's data", async () => {
  const names = Array.from({ length: 50 }, (_, index) => `Nummer${index}x`);
  const calls = await Promise.all(names.map((name) => entitledPatient(pair.client, name)));
  const flows = await Promise.all(calls.map((call) => wholeFlow(pair.client, { ...call, timeoutMs: 200_000 })));
  const seen = flows.map(({ identified, found, retrieved }) => {
    const pdf = embeddedFile(parseXml(retrieved.response.documents[1].content)).bytes;
    const everything = Buffer.concat([
      identified.received.body,
      found.received.body,
      retrieved.received.body,
      pdf,
    ]).toString();
    return [...new Set(everything.match(/Nummer\d+x|\bT\d{9}\b/g))].sort();
  });
  expect(seen).toEqual(calls.map(({ patient }, index) => [names[index], patient.id]));
}, 240_000);
