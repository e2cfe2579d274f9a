import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import { SyslogSender, syslogFrame } from '../../src/monitoring/audit/syslog.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { Pki } from '../../src/pki/pki.ts';

it('counts the bytes of a frame, not its characters', () => {
  const frame = syslogFrame('<a>Ж</a>', new Date(0));
  expect(frame.length - frame.indexOf(' ') - 1).toBe(Number.parseInt(frame.toString(), 10));
  expect(frame.toString()).toMatch(
    /^\d+ <85>1 1970-01-01T00:00:00.000Z \S+ ncpeh-sim \d+ IHE\+RFC-3881 - \uFEFF<a>Ж<\/a>$/,
  );
});

it('keeps audit messages until the receiver is there', async () => {
  const pki = await Pki.open();
  const credential = await pki.credential('DE', 'tls');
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
