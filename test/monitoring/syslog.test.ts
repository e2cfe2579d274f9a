import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import { DAY } from '../../src/base/clock.ts';
import { SyslogSender, syslogFrame } from '../../src/monitoring/audit/syslog.ts';
import { createAuthority, issue } from '../../src/pki/authority.ts';
import { certify, keyPem } from '../../src/pki/certificate.ts';
import { Pki } from '../../src/pki/pki.ts';
import { TrustStore } from '../../src/pki/trust.ts';

it('counts the bytes of a frame, not its characters', () => {
  const frame = syslogFrame('<a>Ж</a>', new Date(0));
  expect(frame.length - frame.indexOf(' ') - 1).toBe(Number.parseInt(frame.toString(), 10));
  expect(frame.toString()).toMatch(
    /^\d+ <85>1 1970-01-01T00:00:00.000Z \S+ ncpeh-sim \d+ IHE\+RFC-3881 - \uFEFF<a>Ж<\/a>$/,
  );
});

it('keeps audit messages until the receiver is there', async () => {
  const credential = ours;
  let received = '';
  const server = createServer({ cert: credential.chain, key: keyPem(credential.key) }, (socket) =>
    socket.on('data', (data) => {
      received += data;
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');

  const warnings = [];
  const sender = new SyslogSender(new URL(`tls://127.0.0.1:${port}`), async () => credential, pki.trust, {
    warn: (text) => warnings.push(text),
  });
  onTestFinished(() => sender.close().then(() => void server.close()));
  sender.send(Buffer.from('one'));
  await expect.poll(() => warnings, { timeout: 20_000 }).toEqual([expect.stringMatching(/will retry: .*ECONNREFUSED/)]);
  sender.send(Buffer.from('two'));
  server.listen(port, '127.0.0.1');
  await expect.poll(() => received, { timeout: 20_000 }).toBe('onetwo');
});

const pki = await Pki.open();
const ours = await pki.credential('DE', 'tls');

/** A receiver under TLS 1.3 that hangs up on us until it is told to trust. */
async function receiver(hangUp, credential = ours) {
  const state = { trusting: !hangUp, received: '', names: [], warnings: [] };
  const tls = { cert: credential.chain, key: keyPem(credential.key), minVersion: 'TLSv1.3' };
  const server = createServer(tls, (socket) => {
    state.names.push(socket.servername);
    socket.on('error', () => {});
    if (!state.trusting) return hangUp(socket);
    socket.on('data', (data) => {
      state.received += data;
    });
  });
  await once(server.listen(0, 'localhost'), 'listening');
  const sendTo = (trust) => {
    const url = new URL(`tls://localhost:${server.address().port}`);
    const sender = new SyslogSender(url, async () => ours, trust, { warn: (text) => state.warnings.push(text) });
    onTestFinished(() => sender.close().then(() => void server.close()));
    sender.send(Buffer.from('one'));
    sender.send(Buffer.from('two'));
    return sender;
  };
  return { state, sendTo };
}

it('keeps the backlog while the receiver distrusts us, says why, and names the host', async () => {
  const { state, sendTo } = await receiver((socket) => socket.destroy());
  sendTo(pki.trust);
  await expect.poll(() => state.warnings, { timeout: 20_000 }).toEqual([expect.stringMatching(/distrusts our cert/)]);
  state.trusting = true;
  await expect.poll(() => state.received, { timeout: 20_000 }).toBe('onetwo');
  expect(state.names[0]).toBe('localhost');
});

it('trusts an issuing CA without its root, and delivers what waits when it is closed at once', async () => {
  const dates = { notBefore: new Date(Date.now() - DAY), notAfter: new Date(Date.now() + DAY) };
  const subject = { C: 'EU', O: 'Test', CN: 'Issuing CA' };
  const issuing = await certify({ use: 'ca', subject, ...dates }, ours.key, await createAuthority());
  const { state, sendTo } = await receiver(undefined, await issue(issuing, 'DE', 'tls', {}));
  await sendTo(new TrustStore([issuing.certificate])).close();
  await expect.poll(() => [state.received, state.warnings]).toEqual(['onetwo', []]);
});
