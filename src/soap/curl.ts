import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import type { HttpMessage } from './http-message.ts';
export interface CurlCall {
  readonly url: string;
  readonly request: HttpMessage;
  /** The certificate folder, and the country that calls. */
  readonly certs: string;
  readonly country: string;
}

/** curl writes these itself. */
const OWN_HEADERS = /^(host|content-length|connection|transfer-encoding|expect)$/i;

/** Beyond this, a terminal chokes on a paste. */
const MAX_INLINE_BYTES = 512 * 1024;

/** A command for a POSIX shell that sends this request, byte for byte. */
export function curlCommand({ url, request, certs, country }: CurlCall): string {
  const [method = ''] = request.startLine.split(' ');
  const own = (name: string): string => shellWord(join(certs, country.toLowerCase(), name));
  const headers = request.headers.filter(([name]) => !OWN_HEADERS.test(name));
  const hasBody = request.body.length > 0 || method === 'POST';
  const lines = [
    `curl --silent --show-error --globoff${method === (hasBody ? 'POST' : 'GET') ? '' : ` --request ${shellWord(method)}`}`,
    `--cacert ${shellWord(join(certs, 'ca.pem'))} --cert ${own('tls.pem')} --key ${own('tls.key')}`,
    // A header that ends in a semicolon is sent empty.
    ...headers.map(([name, value]) => `--header ${shellWord(value ? `${name}: ${value}` : `${name};`)}`),
    `${hasBody ? '--data-binary @- ' : ''}--output - ${shellWord(url)}`,
  ];
  return `${hasBody ? `${bodySource(request.body)} |\n` : ''}${lines.join(' \\\n  ')}`;
}

function bodySource(body: Buffer): string {
  if (body.length > MAX_INLINE_BYTES) return '# Download the body, and save it as request.txt.\ncat request.txt';
  // A clipboard or a terminal would change these characters, or act on them.
  const isPlain = isUtf8(body) && !/[^\P{C}\n]/u.test(body.toString());
  return isPlain
    ? `printf %s ${shellWord(body.toString())}`
    : `printf %s ${shellWord(body.toString('base64'))} | base64 -d`;
}

function shellWord(text: string): string {
  return /^[\w./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
