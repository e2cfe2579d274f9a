import { correlationIdOf } from '../exchange/exchange.ts';
import { type Answer, readAnswer } from '../gateway/initiating/answer.ts';
import type { AssertionChoice, Call } from '../gateway/initiating/call.ts';
import type { MessageContent, TriggerReport } from '../gateway/initiating/trigger/report.ts';
import type { Transaction } from '../ihe/transaction.ts';
import type { XdsCode } from '../ihe/xds/codes.ts';
import { DEFAULT_IDA, DEFAULT_TRC } from '../profiles/profiles.ts';
import { inflatedIfPossible } from '../soap/encodings.ts';
import { type Entity, entityOf, type HttpHeader } from '../soap/http-message.ts';
import { SoapMessage } from '../soap/read.ts';

/** The outcome of a trigger call: country A's answer decoded, and both messages as they were reported. */
export interface Triggered<Response> extends Answer<Response> {
  /** In the journal. */
  readonly exchangeId: string;
  readonly httpStatus: number;
  readonly sent: Entity;
  readonly received: Entity;
}

export interface FindOptions {
  /** By default the Patient Summary. */
  readonly classes?: readonly XdsCode[];
  /** Further complete slot values, by parameter name. */
  readonly slots?: Readonly<Record<string, string>>;
}

export function namedValues(values: Readonly<Record<string, string>> | undefined): object[] | undefined {
  return values && Object.entries(values).map(([name, value]) => ({ name, value }));
}

/** A call in the words of gematik's trigger interface. */
export function triggerFields({ country, patient, ida = {}, trc = {}, countryA, nextOfKin, timeoutMs }: Call): object {
  const idaAssertionProfile = {
    assertionProperties: properties(ida, DEFAULT_IDA),
    structuralRole: ida.role,
    permissions: ida.permissions,
    attributeStatements: namedValues(ida.attributes),
    authenticationClass: ida.authenticationClass,
  };
  return {
    baseParameter: { euCountryCode: country, idaAssertionProfile },
    trcAssertionProfile: {
      assertionProperties: properties(trc, DEFAULT_TRC),
      subjectId: trc.subjectId,
      prescriptionId: trc.prescriptionId,
      pin: trc.pin,
    },
    patientId: { kvnr: patient.id, kvnrAssigningAuthority: patient.root },
    accessCode: patient.accessCode,
    countryA,
    nextOfKin,
    timeoutMs,
  };
}

function properties(choice: AssertionChoice, usualProfile: string): object {
  return {
    profileName: choice.profile ?? usualProfile,
    invalidSignature: choice.invalidSignature,
    deltaNotBefore: choice.notBefore,
    deltaNotAfter: choice.notOnOrAfter,
    purposeOfUse: choice.purposeOfUse,
    nameId: choice.nameId,
    nameIdFormat: choice.nameIdFormat,
    signerCountry: choice.signer,
  };
}

export function readReport<Response>(
  transaction: Transaction<unknown, Response>,
  report: TriggerReport,
): Triggered<Response> {
  const sent = reportedEntity(report.requestSend.messageContent);
  const received = reportedEntity(report.responseReceived.messageContent);
  const httpStatus = Number.parseInt(report.responseReceived.statusLine, 10);
  const { messageId, envelope } = new SoapMessage(sent);
  const answer = readAnswer(transaction, httpStatus, received, { messageId, copy: envelope.is('soap11:Envelope') });
  return { ...answer, exchangeId: correlationIdOf(messageId ?? ''), httpStatus, sent, received };
}

/** Headers in the bracketed form of `--compat gematik` are not read; the body then tells its own type. */
function reportedEntity({ httpHeader, httpBody }: MessageContent): Entity {
  const lines = Buffer.from(httpHeader, 'base64')
    .toString()
    .matchAll(/^([\w-]+): (.*)$/gm);
  const headers = [...lines].map(([, name = '', value = '']): HttpHeader => [name, value]);
  const entity = entityOf({ headers, body: Buffer.from(httpBody, 'base64') });
  const body = inflatedIfPossible(entity);
  return body === entity.body ? entity : { contentType: entity.contentType, body };
}
