import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { syslogFrame } from '../../src/monitoring/audit/syslog.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { arrivals, resultsOf, sendSyslog } from '../../test/monitoring/audit/support.ts';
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
`;

const readIn = (folder, name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');

/** Starts an rsyslog that does `action` with each message, and returns its URL. */
async function startRsyslog(folder: string, action: string): Promise<string> {
  writeFileSync(join(folder, 'rsyslog.conf'), `${configuration(folder)}ruleset(name="audit") { action(${action}) }\n`);
  const rsyslog = spawn('/usr/sbin/rsyslogd', ['-n', '-f', join(folder, 'rsyslog.conf'), '-i', join(folder, 'pid')], {
    stdio: 'inherit',
  });
  await once(rsyslog, 'spawn');
  onTestFinished(() => void rsyslog.kill('SIGKILL'));
  await expect.poll(() => readIn(folder, 'port'), { timeout: 30_000 }).toMatch(/\d+/);
  return `tls://127.0.0.1:${readIn(folder, 'port').trim()}`;
}

it('rsyslog receives the audit messages of both gateways over mutual TLS, as the API shows them', async () => {
  const folder = await writeCertificates(temporaryFolder());
  const syslogUrl = await startRsyslog(folder, `type="omfile" file="${folder}/received" template="fields"`);
  const { client } = await ownPair({ certs: folder, syslogUrl });
  const call = { ...(await entitledPatient(client)), ida: { nameId: 'Ζωή <1>' } };
  const results = [
    ...Object.values(await wholeFlow(client, call)),
    await client.find({ ...call, ida: { notOnOrAfter: -5 } }),
  ];
  const shown = (
    await Promise.all(results.map(({ exchangeId }) => client.json('GET', `/api/exchanges/${exchangeId}/audit`)))
  ).flat();

  const lines = () => readIn(folder, 'received').split('\n').filter(Boolean);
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

/** A simulator that receives, behind an rsyslog that passes on whatever it gets. */
async function behindRsyslog(framing: string) {
  const folder = await writeCertificates(temporaryFolder());
  const pair = await ownPair({ certs: folder, syslogPort: 0 });
  const syslogUrl = await startRsyslog(
    folder,
    `type="omfwd" target="127.0.0.1" port="${new URL(pair.syslogUrl).port}" protocol="tcp" TCP_Framing="${framing}"
     StreamDriver="gtls" StreamDriverMode="1" StreamDriverAuthMode="x509/certvalid" template="RSYSLOG_SyslogProtocol23Format"`,
  );
  const { exchangeId } = await pair.client.find({ ...(await entitledPatient(pair.client)), ida: { nameId: 'Ζωή' } });
  const [{ xml }] = await pair.client.json('GET', `/api/exchanges/${exchangeId}/audit`);
  const send = (...texts) =>
    sendSyslog({ ...pair, syslogUrl }, Buffer.concat(texts.map((text) => syslogFrame(text, new Date()))));
  return { pair, exchangeId, xml, send };
}

it('what rsyslog sends is received, and held against its exchange', async () => {
  const { pair, exchangeId, xml, send } = await behindRsyslog('octet-counted');
  const messages = await arrivals(pair, 2, () => send(xml, xml.replaceAll('Ζωή', 'Zoe')));
  const sound = { exchangeId, sender: { country: 'DE' }, syslog: { messageId: 'IHE+RFC-3881' }, findings: [] };
  expect(messages).toMatchObject([sound, sound]);
  expect(messages.map((message) => resultsOf(message).professional)).toEqual(['agrees', 'disagrees']);
});

it("rsyslog's default framing is refused with the setting to change", async () => {
  const { pair, xml, send } = await behindRsyslog('traditional');
  const [refusal] = await arrivals(pair, 1, () => send(xml));
  expect(refusal.problem).toMatch(/switch the sender to octet-counted framing/);
});
