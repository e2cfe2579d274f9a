import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { verifyXml } from '../../../src/pki/xml-signature.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { entitledPatient, ownPair, post, usePair } from '../../support/pair.ts';
import { sharedCertificates as certs } from '../../support/prepared.ts';

const pair = usePair({ certs, countries: ['DE'] });
const [NRO, NRR] = ['SubmissionAcceptanceRejection', 'AcceptanceRejectionByRecipient'];
const der = async (country, use) => (await pair.pki.credential(country, use)).certificate.raw.toString('base64');

async function latestEvidence(client = pair.client) {
  const [{ id }] = await client.exchanges();
  const documents = await client.json('GET', `/api/exchanges/${id}/evidence`);
  const read = documents.map((xml) => {
    const { content, signer } = verifyXml(parseXml(xml), { wholeDocument: true });
    const certificate = (path) => content.value(`${path}/CertificateDetails/X509Certificate`);
    const detail = (name) => content.value(`SenderMessageDetails/${name}`);
    expect(certificate('EvidenceIssuerDetails')).toBe(signer.raw.toString('base64'));
    return {
      what: `${/^C=(..)/m.exec(signer.subject)[1]} ${content.name} ${detail('MessageSubject')}`,
      parties: [certificate('SenderDetails'), certificate('RecipientsDetails/EntityDetails')],
      messageId: detail('UAMessageIdentifier'),
      digest: detail('ds:DigestValue'),
    };
  });
  return { id, documents, read, whats: read.map(({ what }) => what) };
}

const ALL_FOUR = [`NL ${NRO} NI_DQ_REQ`, `DE ${NRR} NI_DQ_REQ`, `DE ${NRO} NI_DQ_RES`, `NL ${NRR} NI_DQ_RES`];

it('each gateway vouches for the bytes that it sent and received, the same way each time', async () => {
  const { sent, received } = await pair.client.find(await entitledPatient(pair.client));
  const { id, documents, read, whats } = await latestEvidence();
  const digest = ({ body }) => createHash('sha256').update(body).digest('base64');
  const [nl, de] = [await der('NL', 'tls'), await der('DE', 'tls')];
  const request = { parties: [nl, de], messageId: `urn:uuid:${id}`, digest: digest(sent) };
  const response = {
    parties: [de, nl],
    messageId: /MessageID>(.*?)</.exec(received.body)[1],
    digest: digest(received),
  };
  expect(whats).toEqual(ALL_FOUR);
  expect(read).toMatchObject([request, request, response, response]);
  expect(new Set(documents.map((xml) => parseXml(xml).value('EvidenceIdentifier'))).size).toBe(4);
  expect((await latestEvidence()).documents).toEqual(documents);

  const links = (await pair.client.text(`/exchanges/${id}`)).match(/\/exchanges\/[\w-]+\/evidence\/[\w.-]+/g);
  expect(await Promise.all(links.map((link) => pair.client.text(link)))).toEqual(documents);
});

it.each([
  [{ kind: 'error-code', code: 'ERROR_GENERIC' }, ALL_FOUR],
  [{ kind: 'connection-reset' }, ALL_FOUR.slice(0, 2)],
  [{ kind: 'cut-off-body' }, ALL_FOUR.slice(0, 2)],
  [{ kind: 'certificate', flaw: 'expired', use: 'tls' }, []],
])('vouches only for what crossed the wire: %j', async (fault, expected) => {
  const call = await entitledPatient(pair.client);
  await pair.client.inject({ ...fault, times: 1 });
  await pair.client.find(call).catch(() => undefined);
  expect((await latestEvidence()).whats).toEqual(expected);
});

it('signs nothing in the name of an outside country B, but names its certificate', async () => {
  await post(pair, { body: Buffer.from('no XML') });
  const { read, whats } = await latestEvidence();
  expect(whats).toEqual([`DE ${NRR} NI_UNKNOWN_REQ`, `DE ${NRO} NI_UNKNOWN_RES`]);
  expect(read[0].parties).toEqual([await der('NL', 'tls'), await der('DE', 'tls')]);
});

it('has each role sign its own half', async () => {
  const a = await ownPair({ certs, role: 'a', countries: ['DE'] });
  const b = await ownPair({ certs, role: 'b', countryAUrl: a.soapUrl, countryAControlUrl: a.url });
  await b.client.find(await entitledPatient(b.client));
  expect((await latestEvidence(b.client)).whats).toEqual(ALL_FOUR);
  expect((await latestEvidence(a.client)).whats).toEqual(ALL_FOUR.slice(1, 3));
});
