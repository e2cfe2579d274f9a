import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { pdfId, usePharmacy, xmlId } from '../../test/simulator/prescriptions/support.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { buildPeers, JAVA } from '../ipf/peers.ts';
import { run } from '../support/shared.ts';

const desk = usePharmacy();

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

it("our audit messages pass IPF's validator, and say what IPF's own say of the same exchange", async () => {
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
  const folders = [];
  for (const [transaction, { exchangeId, sent, received }] of exchanges) {
    const records = await desk.client.json('GET', `/api/exchanges/${exchangeId}/audit`);
    const { b } = await desk.client.exchange(exchangeId);
    for (const side of ['A', 'B']) {
      const folder = join(scratch, `${folders.length}-${transaction}-${side}`);
      folders.push(folder);
      mkdirSync(folder);
      writeFileSync(join(folder, 'facts'), `${transaction} ${side} ${b.url}`);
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

  const [libraries, judge] = ['../ipf/target/lib/*', 'java/AuditJudge.java'].map((path) =>
    join(import.meta.dirname, path),
  );
  const { status, stdout, stderr } = run(JAVA, ['-Dfile.encoding=UTF-8', '-cp', libraries, judge, ...folders]);
  expect(status, stderr).toBe(0);
  expect.soft(stdout).toBe('');
  for (const folder of folders) {
    const written = (whose) =>
      readdirSync(folder)
        .filter((name) => name.startsWith(whose))
        .map((name) => essence(readFileSync(join(folder, name), 'utf8')));
    expect.soft(written('theirs'), folder).not.toEqual([]);
    expect.soft(written('ours'), folder).toEqual(written('theirs'));
  }
});
