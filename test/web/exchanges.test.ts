import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { loincClass } from '../../src/ihe/xds/codes.ts';
import { edited, entitledPatient, post, usePair, wholeFlow } from '../support/pair.ts';
import { browse, hrefOf, latestExchange } from './support.ts';

const pair = usePair();
const envelope = (content: string) =>
  `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope"><s:Body>${content}</s:Body></s:Envelope>`;

describe('the list', () => {
  it('pages through a filter without losing or repeating an exchange', async () => {
    const call = await entitledPatient(pair.client);
    for (let count = 0; count < 53; count++) await pair.client.identify(call);
    const first = await browse(pair, `/?patientId=${call.patient.id}&country=&outcome=`);
    const second = await browse(pair, hrefOf(first, 'Older'));
    const ids = [first, second].map(({ html }) => html.match(/\/exchanges\/[\w-]+/g));
    expect([ids[0].length, ids[1].length, new Set(ids.flat()).size]).toEqual([50, 3, 53]);
    expect(hrefOf(second, 'Older')).toBeUndefined();
  });

  it('names a wrong filter and keeps the others', async () => {
    const { text, html } = await browse(pair, '/?country=Atlantis&scenario=%22%3E%3Cb%3E');
    expect(text).toContain('"Atlantis" is not a country');
    expect(html).toContain('value="&quot;&gt;&lt;b&gt;"');
  });
});

describe('the page of an exchange', () => {
  it('says so if there is none', async () => {
    const { status, text } = await browse(pair, '/exchanges/gone');
    expect(status).toBe(404);
    expect(text).toMatch(/no exchange gone.*Back to: Exchanges/);
  });

  it.each([
    ['malformed XML', Buffer.from('<a><script>alert(1)</a>'), ['unexpected close tag', '<a><script>alert(1)</a>']],
    ['binary', Buffer.from([0, 1, 2, 0xff, 0x41]), ['000000  00 01 02 ff 41']],
    ['Latin-1', Buffer.from(envelope('<x>Müller</x>'), 'latin1'), ['<x>Müller</x>', 'M\\xfcller']],
    ['a byte order mark', Buffer.from(`\uFEFF${envelope('<x/>')}`), ['\\xef\\xbb\\xbf<s:Envelope']],
    ['UTF-16', Buffer.from(`\uFEFF${envelope('<x>Ελένη</x>')}`, 'utf16le'), ['<x>Ελένη</x>', 'ff fe 3c 00']],
    ['XML that is no SOAP', Buffer.from('<html><p>Hello</p></html>'), ['expected a SOAP envelope', '<p>Hello</p>']],
    ['nothing', Buffer.alloc(0), ['The body is empty.']],
  ])('shows a request of %s', async (_, body, expected) => {
    await post(pair, { body });
    const { status, text, html } = await latestExchange(pair);
    expect(status).toBe(200);
    for (const words of ['Failed check: Message readable', ...expected]) expect(text).toContain(words);
    expect(html.match(/<script/g)).toHaveLength(1);
  });

  it('cuts a tree with too many elements short, and says so', async () => {
    await post(pair, { body: Buffer.from(envelope(`<x>${'<y/>'.repeat(15_000)}</x>`)) });
    const { text, html } = await latestExchange(pair);
    expect(text).toContain('too long to show whole');
    expect(html.length).toBeLessThan(1_500_000);
  });

  it('stays small for a message of 27 MB, and serves its image byte for byte', async () => {
    const call = await entitledPatient(pair.client);
    const image = Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), randomBytes(20_250_000)]);
    await pair.client.upload(call.patient.id, image, { kind: 'image' });
    const { response } = await pair.client.find(call, { classes: [loincClass('x-clinical-image')] });
    const { received } = await pair.client.retrieve(call, response.entries.map(referenceTo));
    expect(received.body.length).toBeGreaterThan(27_000_000);

    const page = await latestExchange(pair);
    expect(page.html.length).toBeLessThan(500_000);
    expect(page.text).toContain('These are the first 128.0 KiB of 25.8 MiB');
    const served = await fetch(pair.url + hrefOf(page, 'Open on its own'));
    expect(served.headers.get('Content-Type')).toBe('image/png');
    expect(Buffer.from(await served.arrayBuffer()).equals(image)).toBe(true);
    expect((await browse(pair, hrefOf(page, 'Source and findings'))).text).toMatch(
      /27,000,\d+ more characters|26,999,\d+ more characters/,
    );
  }, 180_000);

  it('copes with a certificate that cannot be read, and marks an expired assertion', async () => {
    const call = await entitledPatient(pair.client);
    const { sent } = await pair.client.find({ ...call, ida: { notBefore: -60, notOnOrAfter: -30 } });
    expect((await latestExchange(pair)).text).toContain('expired when sent');
    await post(
      pair,
      edited(sent, (xml) => xml.replace(/(X509Certificate>)[^<]+/, '$1AAAA')),
    );
    expect((await latestExchange(pair)).text).toContain('the certificate cannot be read');
  });

  it.each([
    [{ kind: 'certificate', flaw: 'expired' }, 'certificate expired tls'],
    [{ kind: 'cut-off-body' }, 'No usable answer arrived'],
    [{ kind: 'missing-assertion' }, 'The request carries no assertion.'],
    [{ kind: 'backend-down' }, 'failed after'],
  ])('shows the injected fault %j', async (fault, words) => {
    const call = await entitledPatient(pair.client);
    const { id } = await pair.client.inject({ ...fault, patientId: call.patient.id });
    await pair.client.identify(call).catch(() => undefined);
    await pair.client.removeFault(id);
    const [exchange] = await pair.client.exchanges({ patientId: call.patient.id });
    const { text } = await browse(pair, `/exchanges/${exchange.id}`);
    expect(text).toContain('Injected fault');
    expect(text).toContain(words);
  });

  it('lists what the conversion could not carry over', async () => {
    const call = await entitledPatient(pair.client);
    await pair.client.generateEpka(call.patient.id, { diagnoses: [{ text: 'Seltenes Leiden', code: 'U99.9' }] });
    await wholeFlow(pair.client, call);
    expect((await latestExchange(pair)).html).toMatch(/<h2>Remarks<\/h2><ul>.*U99\.9.*<\/ul>/);
  });

  it('allows no inline script on a page, and no script at all in a document', async () => {
    await wholeFlow(pair.client, await entitledPatient(pair.client));
    const page = await latestExchange(pair);
    const policy = page.headers.get('Content-Security-Policy');
    expect(policy).toContain("default-src 'none'; script-src 'self'");
    expect(policy).not.toContain('unsafe');
    const document = await browse(pair, /<iframe src="([^"]+)"/.exec(page.html)[1]);
    expect(document.text).toContain('Befund von Probe');
    expect(document.headers.get('Content-Security-Policy')).toMatch(
      /^sandbox allow-same-origin allow-downloads; default-src 'none';/,
    );
    expect((await browse(pair, `${page.path}/documents/3`)).status).toBe(404);
  });
});
