import { createServer, type RequestListener } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { SmpClient } from '../../src/gateway/initiating/smp-client.ts';
import { ControlPort } from '../../src/http/control-port.ts';
import { listen } from '../../src/http/listen.ts';
import { TrustStore } from '../../src/pki/trust.ts';

async function serving(listener: RequestListener) {
  const { authority, close } = await listen(createServer(listener), '127.0.0.1', 0, '');
  onTestFinished(close);
  return `http://${authority}`;
}

test.each([301, 302, 303, 307, 308])('a redirect %i takes neither token nor body to another server', async (status) => {
  let strayRequests = 0;
  const other = await serving((_, response) => response.end(String(++strayRequests)));
  const url = await serving((_, response) => response.writeHead(status, { Location: other }).end());
  const sent = new ControlPort(url, { token: 'secret' }).send('POST', '/api/patients', {});
  await expect(sent).rejects.toThrow(`redirects to ${other}, which is not followed`);
  expect(strayRequests).toBe(0);
});

test('an SMP cannot send the lookup to another server', async () => {
  let strayRequests = 0;
  const other = await serving((_, response) => response.end(String(++strayRequests)));
  const smp = await serving((_, response) => response.writeHead(302, { Location: other }).end());
  const lookUp = new SmpClient(new TrustStore([]), { now: () => new Date() }).lookUp(smp, 'NL', 'ITI-55');
  await expect(lookUp).rejects.toThrow(`it redirects to ${other}/, which is another server`);
  expect(strayRequests).toBe(0);
});

test('a redirect within the port is followed, but not for ever', async () => {
  const url = await serving(({ url: path, method }, response) => {
    if (path === '/end') response.end(method);
    else response.writeHead(Number(path.slice(1)) || 302, { Location: path === '/loop' ? path : '/end' }).end();
  });
  const methodAfter = async (path: string) => (await new ControlPort(url).send('POST', path, {})).text();
  expect([await methodAfter('/303'), await methodAfter('/307')]).toEqual(['GET', 'POST']);
  await expect(methodAfter('/loop')).rejects.toThrow('redirects to /loop');
});
