/** Tells what an XML input is, applies its rules, and lists the parts that have a schema. */
import { InputError } from '../base/errors.ts';
import { isAuditMessage } from '../ihe/atna/read.ts';
import { TRANSACTIONS } from '../ihe/transactions.ts';
import { securityHeaderOf, targetedBlocks } from '../soap/envelope-rules.ts';
import type { SoapMessage } from '../soap/read.ts';
import { applyRules } from '../xml/checks.ts';
import type { XmlElement } from '../xml/element.ts';
import type { RuleBreach, Severity, Verdict } from '../xml/finding.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml, XmlError } from '../xml/parse.ts';
import { checkAuditMessage } from './audit/audit.ts';
import { checkCda } from './cda/cda.ts';
import { documentType, isCcda } from './cda/document.ts';
import { isBase64 } from './cda/rules/attachment.ts';
import { ACCESS_RULES } from './messages/access.ts';
import { DISCOVERY_RULES } from './messages/discovery.ts';
import { ENVELOPE_RULES, envelopeBreaches, isFault } from './messages/envelope.ts';
import type { Message, MessageType } from './messages/message.ts';
import { REQUEST_BODY_RULES } from './messages/requests.ts';
import { checkAssertion, timestampBreaches } from './saml/assertion.ts';
import type { SchemaName } from './schemas.ts';

export const MESSAGE_RULES = [...ENVELOPE_RULES, ...REQUEST_BODY_RULES, ...DISCOVERY_RULES, ...ACCESS_RULES];

const MESSAGE_TYPES: readonly MessageType[] = TRANSACTIONS.flatMap((transaction) =>
  (['request', 'response'] as const).map((direction) => ({ transaction, direction, codec: transaction[direction] })),
);

/** Says where an element departs from a schema. */
export type SchemaCheck = (element: XmlElement, schema: SchemaName) => RuleBreach[];

/** Anything but an envelope: a document, an assertion, an audit message, or the header or body of a message. */
export function inspectElement(root: XmlElement, bySchema: SchemaCheck): Verdict {
  if (root.is('hl7:ClinicalDocument')) return inspectDocument(root, bySchema);
  if (root.is('saml:Assertion')) return inspectAssertion(root, root.source, bySchema);
  if (isAuditMessage(root)) return checkAuditMessage(root);
  if (root.is('soap:Header')) {
    const type = MESSAGE_TYPES.find(({ codec }) => codec.action === targetedBlocks(root, 'wsa:Action')[0]?.text);
    const breaches = inspectMessage({ header: root, type, mtom: false }, bySchema);
    return { kind: type ? `${nameOf(type)}, SOAP header only` : 'SOAP header', breaches };
  }
  const payload = root.is('soap:Body') && root.children.length === 1 ? (root.children[0] ?? root) : root;
  const type = typeOf(payload);
  if (!type && !isFault(payload)) {
    throw new InputError(
      `the root element is ${root.name} in ${root.namespace || 'no namespace'}; expected a CDA or FHIR document, ` +
        'a SAML assertion, an AuditMessage, or a message of ITI-55, ITI-38, ITI-39 or ITI-41',
    );
  }
  const kind = type ? `${nameOf(type)}, body only` : 'SOAP fault';
  return { kind, breaches: inspectMessage({ payload, type, mtom: false }, bySchema) };
}

export function inspectEnvelope(soap: SoapMessage, bySchema: SchemaCheck): Verdict {
  const { envelope, payload, mtom } = soap;
  const type = typeOf(payload);
  const kind = type ? nameOf(type) : isFault(payload) ? 'SOAP fault' : 'SOAP message of unknown type';
  const breaches = inspectMessage({ envelope, header: envelope.find('Header'), payload, type, mtom }, bySchema, soap);
  return { kind: mtom ? `${kind}, as MTOM` : kind, breaches };
}

function typeOf(payload: XmlElement): MessageType | undefined {
  return MESSAGE_TYPES.find(({ codec }) => payload.is(codec.element));
}

function nameOf({ transaction, direction }: MessageType): string {
  return `${transaction.name} ${transaction.title} ${direction}`;
}

function inspectDocument(root: XmlElement, bySchema: SchemaCheck): Verdict {
  const { kind, breaches } = checkCda(root);
  const schema = isCcda(root) && !documentType(root) ? 'ccda' : 'cda';
  return { kind, breaches: [...breaches, ...bySchema(root, schema)] };
}

function inspectAssertion(root: XmlElement, source: string, bySchema: SchemaCheck): Verdict {
  const { kind, breaches } = checkAssertion(root, source);
  return { kind, breaches: [...breaches, ...bySchema(root, 'saml')] };
}

function inspectMessage(parts: Omit<Message, 'contentOf'>, bySchema: SchemaCheck, soap?: SoapMessage): RuleBreach[] {
  const message: Message = { ...parts, contentOf: (carrier) => contentOf(carrier, soap) };
  const { envelope, header, payload, type } = message;
  const outermost = envelope ?? header ?? payload;
  const assertions = securityHeaderOf(header)?.findAll('saml:Assertion') ?? [];
  const documents = payload?.descendants('xds:Document') ?? [];
  return [
    ...envelopeBreaches(message),
    ...applyRules(MESSAGE_RULES, message),
    ...(outermost?.namespace === NS.soap ? bySchema(outermost, 'soap') : []),
    ...(payload && type ? bySchema(payload, schemaOf(type)) : []),
    ...timestampBreaches(securityHeaderOf(header)),
    ...assertions.flatMap((one) => inspectAssertion(one, soap?.inlined(one) ?? one.source, bySchema).breaches),
    ...documents.flatMap((carrier) => inspectCarried(carrier, bySchema, soap)),
  ];
}

function schemaOf({ transaction, direction }: MessageType): SchemaName {
  if (transaction.name !== 'ITI-55') return 'xds';
  return direction === 'request' ? 'discoveryRequest' : 'discoveryResponse';
}

function contentOf(carrier: XmlElement, soap?: SoapMessage): Buffer | undefined {
  if (carrier.find('xop:Include')) return soap?.mtom ? soap.binary(carrier) : undefined;
  return isBase64(carrier.text) ? Buffer.from(carrier.text, 'base64') : undefined;
}

function inspectCarried(carrier: XmlElement, bySchema: SchemaCheck, soap?: SoapMessage): RuleBreach[] {
  const bytes = contentOf(carrier, soap);
  // SOAP-MTOM reports an attachment that is not there.
  if (!bytes && carrier.find('xop:Include')) return [];
  if (!bytes) return unfit(carrier, 'Fill <Document> with base64 text or an <xop:Include>.');
  if (bytes.toString('latin1', 0, 5) === '%PDF-') {
    return unfit(carrier, 'Wrap the PDF in a level 1 CDA document; not every gateway takes a bare one.', 'warning');
  }
  try {
    const root = parseXml(bytes);
    if (!root.is('hl7:ClinicalDocument')) return unfit(carrier, `Carry a CDA document; its root is <${root.name}>.`);
    return inspectDocument(root, bySchema).breaches.map((found) => ({ ...found, carrier }));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return unfit(carrier, `Carry a readable CDA document: ${error.message}.`);
  }
}

function unfit(at: XmlElement, message: string, severity: Severity = 'error'): RuleBreach[] {
  return [{ rule: 'XDS-DOCUMENT', severity, at, message }];
}
