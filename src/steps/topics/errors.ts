import type { DataTable } from '@cucumber/cucumber';
import { SoapMessage } from '../../soap/read.ts';
import type { XmlElement } from '../../xml/element.ts';
import { expectThat } from '../expect.ts';
import type { Topic } from '../step.ts';
import { type Cells, expectPairs, listHeadings } from '../tables.ts';
import { describeAttempt, type World } from '../world.ts';

const FIELDS = {
  code: ['code'],
  text: ['text'],
  location: ['location', 'Ort'],
  status: ['status'],
  severity: ['severity', 'Schwere'],
  acknowledgement: ['acknowledgement', 'Quittung'],
  queryResponse: ['query response', 'Anfrageergebnis'],
  reason: ['reason', 'Grund'],
  reasonSystem: ['reason system', 'Codesystem des Grundes'],
  reasonUnder: ['reason under', 'Grund unter'],
  subcode: ['subcode'],
  detail: ['detail'],
};

type ErrorCells = Cells<keyof typeof FIELDS>;

// These read the XML itself, because the codecs are tolerant and shorten the URNs.

function discoveryErrors(message: XmlElement): ErrorCells[] {
  const holder = message.find('controlActProcess/reasonOf/detectedIssueEvent')?.children.at(-1);
  const reason = holder?.children[0]?.find('code');
  return message.findAll('acknowledgement/acknowledgementDetail').map((detail) => ({
    code: detail.value('code/@code'),
    text: detail.value('text'),
    location: detail.value('location'),
    acknowledgement: message.value('acknowledgement/typeCode/@code'),
    queryResponse: message.value('controlActProcess/queryAck/queryResponseCode/@code'),
    reason: reason?.attr('code'),
    reasonSystem: reason?.attr('codeSystem'),
    reasonUnder: holder && `${holder.name} (${holder.attr('typeCode')})`,
  }));
}

function registryErrors(message: XmlElement): ErrorCells[] {
  const result = message.find('rs:RegistryResponse') ?? message;
  return result.findAll('rs:RegistryErrorList/RegistryError').map((error) => ({
    code: error.attr('errorCode'),
    text: error.attr('codeContext'),
    location: error.attr('location'),
    status: result.attr('status'),
    severity: error.attr('severity'),
  }));
}

function errorsOf({ last: { fault, response, received } }: World): ErrorCells[] {
  if (fault) return [{ ...fault, reason: undefined, text: fault.reason }];
  if (!response || !received) return [];
  const { payload } = new SoapMessage(received);
  return [...discoveryErrors(payload), ...registryErrors(payload)];
}

export const ERRORS: Topic = {
  title: 'An error, word for word',
  steps: [
    {
      en: 'the answer has one error, with:',
      de: 'die Antwort hat einen Fehler, mit:',
      doc: `Names and exact values, as on the wire; \`none\` for an absent one: ${listHeadings(FIELDS)}. A SOAP fault's reason is its text.`,
      run(world, table: DataTable) {
        const [error, ...more] = errorsOf(world);
        expectThat(error && more.length === 0, 'exactly one error', describeAttempt(world.last));
        expectPairs(table, FIELDS, error);
      },
    },
  ],
};
