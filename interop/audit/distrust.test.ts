import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { SyslogSender } from '../../src/monitoring/audit/syslog.ts';
import { Pki } from '../../src/pki/pki.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { temporaryFolder } from '../../test/support/folders.ts';

it("keeps the backlog through OpenSSL's alert under TLS 1.3, and delivers it once with a trusted certificate", async () => {
  const pki = await Pki.open();
  const folder = await writeCertificates(temporaryFolder(), ['DE'], pki);
  const files = ['-CAfile', 'ca.pem', '-cert', join('de', 'tls.pem'), '-key', join('de', 'tls.key')];
  const options = ['-accept', '127.0.0.1:0', '-tls1_3', '-Verify', '2', '-verify_return_error'];
  const server = spawn('openssl', ['s_server', ...options, ...files], { cwd: folder });
  onTestFinished(() => void server.kill());
  let output = '';
  server.stdout.on('data', (data) => {
    output += data;
  });
  await expect.poll(() => output, { timeout: 30_000 }).toMatch(/ACCEPT \S+:\d+\n/);

  let credential = await pki.credential('DE', 'tls', 'untrusted');
  const warnings = [];
  const url = new URL(`tls://${/ACCEPT (\S+)/.exec(output)[1]}`);
  const sender = new SyslogSender(url, async () => credential, pki.trust, { warn: (text) => warnings.push(text) });
  onTestFinished(() => sender.close());
  sender.send(Buffer.from('<one><two>'));
  await expect.poll(() => warnings, { timeout: 30_000 }).toEqual([expect.stringMatching(/our certificate.*TLS alert/)]);
  credential = await pki.credential('DE', 'tls');
  await expect.poll(() => output.match(/<one><two>/g), { timeout: 30_000 }).toHaveLength(1);
});
