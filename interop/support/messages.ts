import type { Entity } from '../../src/soap/http-message.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { schemaErrors } from './shared.ts';

/** What xmllint finds wrong with a message: its envelope, each assertion, and its body with the attachments inline. */
export function messageErrors(entity: Entity): string[] {
  const { envelope, payload, security, fault, inlined } = new SoapMessage(entity);
  const bodySchema = payload.name.startsWith('PRPA') ? `hl7v3/multicacheschemas/${payload.name}.xsd` : 'ihe/IHEXDS.xsd';
  const envelopeSchema = 'soap/soap-1.2-envelope.xsd';
  return [
    // Without its payload, whose xsi:type values the envelope schema cannot resolve.
    ...schemaErrors(envelope.source.replace(payload.source, ''), envelopeSchema),
    ...(security?.children ?? []).flatMap((assertion) =>
      schemaErrors(standalone(assertion), 'saml/sstc-saml-schema-assertion-2.0.xsd'),
    ),
    ...schemaErrors(standalone(payload, inlined(payload)), fault ? envelopeSchema : bodySchema),
  ];
}
