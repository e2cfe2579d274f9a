import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { keyPem } from '../../src/pki/certificate.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { arrivals, resultsOf } from '../../test/monitoring/audit/support.ts';
import { pdfId, usePharmacy, xmlId } from '../../test/simulator/prescriptions/support.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { buildPeers, JAVA } from '../ipf/peers.ts';
import { run } from '../support/shared.ts';

const desk = usePharmacy({ syslogPort: 0 });

/** What IHE fixes. Left out: eHDSI's additions, the failure's severity, and ids of the process and the machine. */
function essence(xml: string) {
  const message = parseXml(xml);
  const attributes = (element, ...names) => names.map((name) => element.attr(name));
  const codes = (element, name) =>
    element
      .findAll(name)
      .map((code) => attributes(code, 'csd-code', 'codeSystemName', 'originalText'))
      .filter(([, system]) => !/eHDSI|ISCO/.test(system));
  const event = message.find('EventIdentification');
  const transaction = event.value('EventTypeCode/@csd-code');
  return {
    event: [event.attr('EventActionCode'), codes(event, 'EventID'), codes(event, 'EventTypeCode')],
    succeeded: event.attr('EventOutcomeIndicator') === '0',
    gateways: message
      .findAll('ActiveParticipant')
      .filter((one) => codes(one, 'RoleIDCode').length > 0)
      .map((one) => [
        codes(one, 'RoleIDCode'),
        ...attributes(one, 'UserID', 'UserIsRequestor'),
        { hasProcessId: Boolean(one.attr('AlternativeUserID')) },
      ])
      .sort(),
    objects: message
      .findAll('ParticipantObjectIdentification')
      .filter((one) => codes(one, 'ParticipantObjectIDTypeCode').length > 0)
      .map((one) => ({
        kind: attributes(one, 'ParticipantObjectTypeCode', 'ParticipantObjectTypeCodeRole').join(),
        // We leave the access code out of the patient's id.
        id: one.attr('ParticipantObjectID').replace(/\|[^^]*/, ''),
        idType: codes(one, 'ParticipantObjectIDTypeCode'),
        query: one.findAll('ParticipantObjectQuery').map(({ text }) => parseXml(Buffer.from(text, 'base64')).name),
        details: one.findAll('ParticipantObjectDetail').map((detail) => attributes(detail, 'type', 'value')),
      }))
      // ITI-55 carries the access code as a second id, which IPF takes for a patient.
      .filter(({ id }) => !id.startsWith(`${desk.call.patient.accessCode}^`))
      // eHDSI adds the patient of the TRC to a retrieval, and the documents to a submission.
      .filter(({ kind }) => kind !== { 'ITI-39': '1,1', 'ITI-41': '2,3' }[transaction]),
  };
}

function java(program: string, args: string[]) {
  const [libraries, source] = ['../ipf/target/lib/*', `java/${program}.java`].map((path) =>
    join(import.meta.dirname, path),
  );
  // Not in step with this process, which has to answer the program's connection.
  return promisify(execFile)(JAVA, ['-Dfile.encoding=UTF-8', '-cp', libraries, source, ...args]);
}

/** Makes exchanges of each kind, and has IPF audit each side of them in a folder of its own. */
async function auditedByIpf() {
  buildPeers();
  const id = await desk.issue({ pzn: '07097020' });
  const exchanges = [
    ['ITI-55', await desk.identify()],
    ['ITI-38', await desk.find()],
    ['ITI-39', await desk.retrieve([xmlId(id), pdfId(id)])],
    ['ITI-39', await desk.retrieve([xmlId(id), xmlId('160.999.999.999.999.99')])],
    ['ITI-39', await desk.retrieve([xmlId('160.999.999.999.999.99')])],
    ['ITI-41', await desk.dispense([xmlId(id)])],
    ['ITI-41', await desk.discard([xmlId(id)])],
  ];
  const scratch = temporaryFolder();
  const [folders, exchangeIds] = [[], []];
  for (const [transaction, { exchangeId, sent, received }] of exchanges) {
    const records = await desk.client.json('GET', `/api/exchanges/${exchangeId}/audit`);
    const { b } = await desk.client.exchange(exchangeId);
    for (const side of ['A', 'B']) {
      const folder = join(scratch, `${folders.length}-${transaction}-${side}`);
      folders.push(folder);
      exchangeIds.push(exchangeId);
      mkdirSync(folder);
      writeFileSync(
        join(folder, 'facts'),
        [transaction, side, b.url, `<${b.professional.nameId}@${b.professional.issuer}>`].join('\n'),
      );
      for (const [name, entity] of Object.entries({ request: sent, response: received })) {
        const message = new SoapMessage(entity);
        writeFileSync(join(folder, `${name}.xml`), standalone(message.payload, message.inlined(message.payload)));
      }
      for (const [index, { xml }] of records.filter((record) => record.side === side).entries()) {
        writeFileSync(join(folder, `ours-${index}.xml`), xml);
        const gateways = parseXml(xml).findAll('ActiveParticipant').slice(-2);
        expect(gateways.filter((one) => one.attr('NetworkAccessPointID'))).toHaveLength(2);
      }
    }
  }

  return { folders, exchangeIds, complaints: (await java('AuditJudge', folders)).stdout };
}

it("our audit messages pass IPF's validator, and say what IPF's own say of the same exchange", async () => {
  const { folders, complaints } = await auditedByIpf();
  expect.soft(complaints).toBe('');
  for (const folder of folders) {
    const written = (whose) =>
      readdirSync(folder)
        .filter((name) => name.startsWith(whose))
        .map((name) => essence(readFileSync(join(folder, name), 'utf8')));
    expect.soft(written('theirs'), folder).not.toEqual([]);
    expect.soft(written('ours'), folder).toEqual(written('theirs'));
  }
});

it("IPF's own messages arrive from its sender, are valid, and agree with the exchanges that they are tied to", async () => {
  await desk.client.reset({ evidence: true });
  desk.call = await desk.grant();
  const { folders, exchangeIds } = await auditedByIpf();
  const theirs = folders.flatMap((folder, index) =>
    readdirSync(folder)
      .filter((name) => name.startsWith('theirs'))
      .map((name) => ({ file: join(folder, name), exchangeId: exchangeIds[index] })),
  );
  const { pki, syslogUrl } = desk.simulator;
  const { chain, key } = await pki.credential('BE', 'tls');
  const [keys, ca] = ['keys.p12', 'ca.pem'].map((name) => join(folders[0], name));
  const both = join(folders[0], 'both.pem');
  writeFileSync(both, keyPem(key) + chain);
  writeFileSync(ca, [pki.trust.pem].flat().join(''));
  expect(run('openssl', ['pkcs12', '-export', '-in', both, '-out', keys, '-passout', 'pass:changeit']).status).toBe(0);
  const send = () => java('AuditSender', [new URL(syslogUrl).port, keys, ca, ...theirs.map(({ file }) => file)]);
  const messages = await arrivals({ client: desk.client }, theirs.length, send);

  for (const [index, message] of messages.entries()) {
    const { file, exchangeId } = theirs[index];
    expect.soft(message, file).toMatchObject({ sender: { country: 'BE' }, syslog: { priority: 85 }, findings: [] });
    // IPF audits seconds after the exchanges here, and some of them ask for the same document.
    expect.soft(message.candidates ?? [message.exchangeId], `${file}: ${message.reason}`).toContain(exchangeId);
    expect.soft(Object.values(resultsOf(message)), JSON.stringify(message)).not.toContain('disagrees');
  }
  const agreeing = messages.filter((message) => resultsOf(message).professional === 'agrees');
  expect(new Set(agreeing.map(({ event }) => event.split(' ')[1])).size).toBe(4);
});
