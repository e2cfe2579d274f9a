import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { writeSoap } from '../../src/soap/write.ts';
import { el } from '../../src/xml/build.ts';
import { NS } from '../../src/xml/namespaces.ts';

const written = (parts: Buffer[]) =>
  writeSoap({
    action: 'urn:test',
    messageId: 'urn:uuid:1',
    mtom: true,
    payload: (attach) =>
      el(
        'all',
        parts.map((bytes) => el('part', attach(bytes, 'application/octet-stream'))),
      ),
  });

const partsOf = (entity) => {
  const message = new SoapMessage(entity);
  return message.payload.children.map(message.binary);
};

function handmade({ boundary = 'b', href = 'cid:a', contentId = 'a', bytes = Buffer.from('x'), headers = '' }) {
  const include = `<x:Include xmlns:x="${NS.xop}" href="${href}"/>`;
  const root = `<Envelope xmlns="${NS.soap}"><Body><all><part>${include}</part></all></Body></Envelope>`;
  const body = Buffer.concat([
    Buffer.from(`preamble\r\n--${boundary}\r\n${headers}content-id: <${contentId}>\r\n\r\n`),
    bytes,
    Buffer.from(`\r\n--${boundary}\r\nContent-ID: <root>\r\n\r\n${root}\r\n--${boundary}--`),
  ]);
  return { contentType: `Multipart/Related; start="<root>"; boundary="${boundary}"`, body };
}

describe('MTOM', () => {
  const awkward = fc.constantFrom('\r\n', '--', '\r\n--', '\r\n--MIMEBoundary_', '\0').map((text) => Buffer.from(text));
  const part = fc.array(fc.oneof(awkward, fc.uint8Array())).map((chunks) => Buffer.concat(chunks));

  it('carries any bytes unchanged', () => {
    fc.assert(
      fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
        expect(partsOf(written(parts))).toEqual(parts);
      }),
      { seed: 39 },
    );
  });

  it('either reads a damaged message or names the damage', () => {
    const { contentType, body } = written([Buffer.from('first'), Buffer.from('second')]);
    const position = fc.nat(body.length - 1);
    fc.assert(
      fc.property(position, fc.nat(30), fc.uint8Array({ maxLength: 4 }), (at, removed, inserted) => {
        const damaged = Buffer.concat([body.subarray(0, at), inserted, body.subarray(at + removed)]);
        try {
          expect(partsOf({ contentType, body: damaged }).length).toBeLessThanOrEqual(2);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 39, numRuns: 1000 },
    );
  });

  it('pitfall 6: takes a large part, an awkward boundary, a URL as content id and a root that is not first', () => {
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * 7) % 256));
    const ids = { contentId: 'http://example.test/1', href: 'cid:http%3A%2F%2Fexample.test%2F1' };
    expect(partsOf(handmade({ boundary: 'uuid:0a+b=c', bytes, ...ids }))[0].equals(bytes)).toBe(true);
  });

  it('reads a folded header', () => {
    const { contentType, body } = handmade({});
    const folded = Buffer.from(body.toString().replace('Content-ID: <root>', 'Content-ID:\r\n\t<root>'));
    expect(partsOf({ contentType, body: folded })).toEqual([Buffer.from('x')]);
  });

  it('decodes a part that is sent as base64', () => {
    const entity = handmade({ bytes: Buffer.from('aGk='), headers: 'Content-Transfer-Encoding: BASE64\r\n' });
    expect(partsOf(entity)).toEqual([Buffer.from('hi')]);
  });

  it.each([
    ['pitfall 7: a reference outside the message', handmade({ href: 'file:///nowhere' }), /is not a cid: reference/],
    [
      'one reference inside another',
      handmade({ href: 'cid:a"><x:Include href="cid:a"/></x:Include><a b="' }),
      /holds another/,
    ],
    ['a reference to no part', handmade({ href: 'cid:other' }), /no part has the Content-ID/],
    ['too many parts', written(Array(101).fill(Buffer.from('x'))), /more than the limit of 101 MIME parts/],
    [
      'pitfall 5: a plain body labelled multipart',
      { contentType: 'multipart/related; boundary=b', body: Buffer.from('<a/>') },
      /packaging/,
    ],
  ])('refuses %s', (_, entity, cause) => {
    expect(() => partsOf(entity)).toThrow(cause);
  });
});
