import { once } from 'node:events';
import { createServer } from 'node:https';
import { connect } from 'node:tls';
import { onTestFinished } from 'vitest';
import { listen } from '../../src/http/listen.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import type { Simulator } from '../../src/simulator/simulator.ts';

/** Writes bytes to country A as the Netherlands. `answer` is all that comes back before the connection closes. */
export async function sendRaw(pair: Simulator, bytes: string | Buffer, options = {}) {
  const { chain, key } = await pair.pki.credential('NL', 'tls');
  const { hostname: host, port } = new URL(pair.soapUrl);
  const socket = connect({
    host,
    port: Number(port),
    ca: pair.pki.trust.pem,
    cert: chain,
    key: keyPem(key),
    ...options,
  });
  const chunks: Buffer[] = [];
  socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  const answer = new Promise<string>((resolve) => socket.on('close', () => resolve(Buffer.concat(chunks).toString())));
  await once(socket, 'secureConnect').catch(() => {});
  socket.write(bytes);
  return { socket, answer };
}

/** A POST to the XCA service. A header that is `undefined` is left out. */
export function rawRequest(body: string | Buffer, headers = {}, method = 'POST') {
  const usual = {
    Host: 'localhost',
    'Content-Type': 'application/soap+xml',
    'Content-Length': Buffer.byteLength(body),
    Connection: 'close',
  };
  const lines = Object.entries({ ...usual, ...headers }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}\r\n`,
  );
  return Buffer.concat([
    Buffer.from(`${method} ${endpointPath('XCA')} HTTP/1.1\r\n${lines.join('')}\r\n`),
    Buffer.from(body),
  ]);
}

/** An HTTPS server for the current test. */
export async function ownServer({ chain, key }, handler, options = {}): Promise<string> {
  const server = createServer({ cert: chain, key: keyPem(key), ...options }, handler);
  const { authority, close } = await listen(server, '127.0.0.1', 0, '');
  onTestFinished(close);
  return `https://${authority}`;
}
