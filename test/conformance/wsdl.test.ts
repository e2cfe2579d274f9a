import { createServer, type ServerResponse } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../src/http/listen.ts';
import { ITI_55 } from '../../src/ihe/transactions.ts';
import { writeWsdl } from '../../src/soap/wsdl.ts';
import { usePair } from '../support/pair.ts';
import { check, meddler } from './support.ts';

const pair = usePair();

const skip = ['transport', 'ida', 'trc', 'seal', 'unknown', 'wrong-access-code', 'valid', 'list', 'xca'];
const PATH = '/openncp-ws-server/services/XCPD_Service';
const SCHEMA = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:x"><element name="x"/></schema>';

const wsdlAt = (address: string) => writeWsdl({ name: 'XCPD', namespace: 'urn:x', address, operations: [ITI_55] });
const importing = (location: string) => (own: string) =>
  wsdlAt(own).replace(/<xsd:schema [^>]*>/, `$&<xsd:import namespace="urn:x" schemaLocation="${location}"/>`);

type File = (response: ServerResponse, path: string) => unknown;

/** Checks a gateway that serves this WSDL, and `file` for any import. `elsewhere` is a server that nobody may call. */
async function checked(wsdl: (own: string, elsewhere: string) => string, file?: (elsewhere: string) => File) {
  let strayConnections = 0;
  const bystander = createServer((_, response) => response.end(SCHEMA)).on('connection', () => strayConnections++);
  const { authority, close } = await listen(bystander, '127.0.0.1', 0, '');
  onTestFinished(close);
  const url: string = await meddler(pair, {
    get: (path, response) =>
      path.endsWith('?wsdl') ? response.end(wsdl(url + PATH, authority)) : file(authority)(response, path),
  });
  const { verdict, detail } = (await check(pair, { probe: { url }, skip }))['wsdl.xcpd'];
  expect(strayConnections).toBe(0);
  return `${verdict}: ${detail}`;
}

const serving =
  (text: string, status = 200) =>
  () =>
  (response) =>
    response.writeHead(status).end(text);

test('an import from the gateway is read', async () => {
  expect(await checked(importing('types.xsd'), serving(SCHEMA))).toBe('passed: ');
});

test.each([
  ['', 200, 'is empty'],
  [' \r\n', 200, 'is empty'],
  ['gone', 404, 'is answered with HTTP 404'],
  ['<html><p>Log in</p></html>', 200, 'is no WSDL or schema, but <html>'],
])('an import that gives %j with status %i is named', async (text, status, problem) => {
  const result = await checked(importing('?xsd=types.xsd'), serving(text, status));
  expect(result).toMatch(/^failed: no SOAP client can be built/);
  expect(result).toContain(`XCPD_Service?xsd=types.xsd ${problem}`);
});

test('an import without a location is named', async () => {
  const wsdl = (own: string) =>
    wsdlAt(own).replace(/<wsdl:types>.*<\/wsdl:portType>/s, '<wsdl:import namespace="urn:parts" location=""/>');
  expect(await checked(wsdl)).toMatch(/^failed: .*empty location in the import of urn:parts/);
});

test.each(['http://', 'https://', '//'])('an import from %s another server is not fetched', async (scheme) => {
  const result = await checked((own, elsewhere) => importing(`${scheme}${elsewhere}/types.xsd`)(own));
  expect(result).toMatch(/^failed: .*its import http\S+types\.xsd is not fetched/);
});

test("an import's import is held to the gateway too", async () => {
  const nested = (elsewhere: string) =>
    SCHEMA.replace('<element', `<import schemaLocation="http://${elsewhere}/y"/>$&`);
  const result = await checked(importing('types.xsd'), (elsewhere) => serving(nested(elsewhere))());
  expect(result).toMatch(/its import http\S+\/y is not fetched/);
});

test('a redirect is not followed', async () => {
  const redirect = (elsewhere) => (response) => response.writeHead(302, { Location: `http://${elsewhere}/` }).end();
  expect(await checked(importing('types.xsd'), redirect)).toMatch(/types\.xsd redirects to \S+ which is not followed/);
});

test('nothing is sent to a plain HTTP address', async () => {
  const result = await checked((_, elsewhere) => wsdlAt(`http://${elsewhere}${PATH}`));
  expect(result).toMatch(/^failed: .*names the address "http:\S+", which is no https URL; nothing was sent/);
});

test("another server's address gives way to the gateway's, with a warning", async () => {
  const result = await checked((_, elsewhere) => wsdlAt(`https://${elsewhere}${PATH}`));
  expect(result).toMatch(/^passed: 1 warning\nthe WSDL names the address https:.*went to the gateway under test/);
});

test('of a TLS port and a plain one, the TLS port is used', async () => {
  const wsdl = (own: string, elsewhere: string) =>
    wsdlAt(own).replace(
      /<wsdl:port .*<\/wsdl:port>/s,
      (port) => port + port.replace('_Port_', '_Plain_').replace(own, `http://${elsewhere}/`),
    );
  expect(await checked(wsdl)).toBe('passed: ');
});
