import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:https';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../src/http/listen.ts';
import { SERVICES_PATH } from '../../src/ihe/transaction.ts';
import { GERMANY } from '../../src/national/de/identifiers.ts';
import { Pki } from '../../src/pki/pki.ts';
import { mutualTlsOptions } from '../../src/pki/tls-context.ts';
import { ownProxy } from '../../test/proxy/support.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { sharedCertificates as certs } from '../../test/support/prepared.ts';
import { buildPeers, Peer } from './peers.ts';

const KVNR = 'X990000010';
const access = { accessCode: 'ABC123', patientId: `${KVNR}|ABC123` };

/** A relay that is not the product. It notes the hash of each body that passes it, in either direction. */
async function tap(pki, target: string) {
  const hashes: string[] = [];
  const noted = (body: Buffer) => hashes.push(createHash('sha256').update(body).digest('hex')) && body;
  const [de, nl] = await Promise.all(['DE', 'NL'].map((country) => pki.credential(country, 'tls')));
  const server = createServer(mutualTlsOptions(pki.trust, de), async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const options = { method, headers, agent: false, ...mutualTlsOptions(pki.trust, nl) };
    request(new URL(url, target), options, async (answer) =>
      outgoing.writeHead(answer.statusCode, answer.headers).end(noted(await buffer(answer))),
    ).end(noted(await buffer(incoming)));
  });
  const { authority, close } = await listen(server, '127.0.0.1', 0, '');
  onTestFinished(close);
  return { hashes, url: `https://${authority}` };
}

test("IPF's gateways talk through the proxy with identical bodies, and its country B is judged", async () => {
  buildPeers();
  const document = join(temporaryFolder(), 'document');
  const everyByte = Buffer.from(Array.from({ length: 100_000 }, (_, index) => index % 256));
  writeFileSync(document, everyByte);
  const a = new Peer('RespondingGateway', certs, document);
  onTestFinished(() => a.stop());
  const services = new URL(await a.readLine());
  const pki = await Pki.open({ folder: certs });
  const behind = await tap(pki, services.origin);
  const proxy = await ownProxy(behind.url + services.pathname, { timeout: 300 });
  const before = await tap(pki, proxy.soapUrl);
  const b = new Peer('InitiatingGateway', certs, before.url + SERVICES_PATH);
  onTestFinished(() => b.stop());

  const ask = async (order) => {
    const report = await b.ask(order);
    expect(report).not.toHaveProperty('rejected');
    expect(report).not.toHaveProperty('reason');
    return report;
  };
  const ids = { '1.2.276.0.76.3.1.580.147': KVNR, [GERMANY.patientSummaryRoot]: access.accessCode };
  const found = await ask({ transaction: 'ITI-55', receiver: '1.2.276.0.76.4.291', ids });
  expect(found.xml).toContain('Ïda');
  const { documents } = await ask({ transaction: 'ITI-38', ...access, classCode: '60591-5' });
  const retrieved = await ask({ transaction: 'ITI-39', ...access, documents });
  expect(retrieved.documents.map(({ content }) => content)).toEqual(Array(2).fill(everyByte.toString('base64')));
  expect(before.hashes).toHaveLength(6);
  expect(behind.hashes).toEqual(before.hashes);

  const failed = async () => (await proxy.client.conformance('NL')).rules.filter(({ broken }) => broken);
  expect(await failed()).toEqual([]);
  const page = await proxy.client.text('/conformance');
  expect(page).toContain('Netherlands has broken no rule');
  expect(page.match(/1 of 1 request served/g)).toHaveLength(3);

  await b.ask({ transaction: 'ITI-38', ...access, classCode: '60591-5', altered: true });
  await b.ask({ transaction: 'ITI-38', ...access, classCode: '60591-5', signer: 'FR' });
  expect((await failed()).map(({ id }) => id)).toEqual([
    'ida.signature',
    'ida.signer',
    'trc.signer',
    'validation.assertions',
  ]);
});
