import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { parseXml } from '../../src/xml/parse.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { entitledPatient, ownPair, wholeFlow } from '../../test/support/pair.ts';

const configuration = (folder: string) => `
global(workDirectory="${folder}" maxMessageSize="64k" parser.escapeControlCharactersOnReceive="off"
  defaultNetstreamDriverCAFile="${folder}/ca.pem"
  defaultNetstreamDriverCertFile="${folder}/de/tls.pem" defaultNetstreamDriverKeyFile="${folder}/de/tls.key")
module(load="imtcp" streamDriver.name="gtls" streamDriver.mode="1" streamDriver.authMode="x509/certvalid")
input(type="imtcp" address="127.0.0.1" port="0" listenPortFileName="${folder}/port" ruleset="audit")
template(name="fields" type="string" string="[\\"%pri-text%\\", \\"%app-name%\\", \\"%msgid%\\", \\"%msg:::json%\\"]\\n")
ruleset(name="audit") { action(type="omfile" file="${folder}/received" template="fields") }
`;

it('rsyslog receives the audit messages of both gateways over mutual TLS, as the API shows them', async () => {
  const folder = await writeCertificates(temporaryFolder());
  const read = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
  writeFileSync(join(folder, 'rsyslog.conf'), configuration(folder));
  const rsyslog = spawn('/usr/sbin/rsyslogd', ['-n', '-f', join(folder, 'rsyslog.conf'), '-i', join(folder, 'pid')], {
    stdio: 'inherit',
  });
  await once(rsyslog, 'spawn');
  onTestFinished(() => void rsyslog.kill('SIGKILL'));
  await expect.poll(() => read('port'), { timeout: 30_000 }).toMatch(/\d+/);

  const { client } = await ownPair({ certs: folder, syslogUrl: `tls://127.0.0.1:${read('port').trim()}` });
  const call = { ...(await entitledPatient(client)), ida: { nameId: 'Ζωή <1>' } };
  const results = [
    ...Object.values(await wholeFlow(client, call)),
    await client.find({ ...call, ida: { notOnOrAfter: -5 } }),
  ];
  const shown = (
    await Promise.all(results.map(({ exchangeId }) => client.json('GET', `/api/exchanges/${exchangeId}/audit`)))
  ).flat();

  const lines = () => read('received').split('\n').filter(Boolean);
  await expect.poll(lines, { timeout: 30_000 }).toHaveLength(8);
  const expected = shown.map(({ xml }) => ['authpriv.notice', 'ncpeh-sim', 'IHE+RFC-3881', `\uFEFF${xml}`]);
  expect(
    lines()
      .map((line) => JSON.parse(line))
      .sort(),
  ).toEqual(expected.sort());
  const outcomes = shown.map(({ xml }) => parseXml(xml).value('EventIdentification/@EventOutcomeIndicator'));
  expect(outcomes).toEqual(['0', '0', '0', '0', '0', '0', '12', '12']);
});
