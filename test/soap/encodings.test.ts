import { expect, it } from 'vitest';
import { SoapMessage } from '../../src/soap/read.ts';
import { NS } from '../../src/xml/namespaces.ts';

/** The root part is quoted-printable too. */
function attachmentOf(encoding: string, content: string): string {
  const include = `<x:Include xmlns:x=3D"${NS.xop}" hr=\r\nef=3D"cid:a"/>`;
  const root = `<Envelope xmlns=3D"${NS.soap}"><Body><part>${include}</part></Body></Envelope>`;
  const part = (id, name, text) =>
    `--b\r\nContent-ID: <${id}>\r\nContent-Transfer-Encoding: ${name}\r\n\r\n${text}\r\n`;
  const body = Buffer.from(`${part('root', 'quoted-printable', root)}${part('a', encoding, content)}--b--`);
  const { payload, binary } = new SoapMessage({ contentType: 'multipart/related; boundary=b', body });
  return binary(payload).toString('latin1');
}

it.each([
  [
    'quoted-printable',
    "Now's the time =\r\nfor all folk to come=\r\n to the aid",
    "Now's the time for all folk to come to the aid",
  ],
  ['Quoted-Printable ', 'a=3D"=C3=a4"=00=FF=0D=0A', 'a="\xc3\xa4"\0\xff\r\n'],
  ['quoted-printable', 'padded \t\r\nkept=20\r\nsoft =  \r\nend=', 'padded\r\nkept \r\nsoft end'],
  ['quoted-printable', '=3D41 = =4\r\n\r\nlf=\nonly\n.', '=41 = =4\r\n\r\nlfonly\n.'],
  ['BASE64 (a comment)', 'AP9h\r\nYg==', '\0\xffab'],
  ['8bit', 'a=3D ', 'a=3D '],
])('an attachment in %s is decoded: %j', (encoding, content, bytes) => {
  expect(attachmentOf(encoding, content)).toBe(bytes);
});

it('an unknown transfer encoding is refused by name', () => {
  expect(() => attachmentOf('x-uuencode', 'a')).toThrow('the Content-Transfer-Encoding "x-uuencode" is not known');
});
