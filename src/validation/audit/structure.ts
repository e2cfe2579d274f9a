/** DICOM's schema of an audit message (PS3.15, A.5.1.1), with the `PurposeOfUse` that IHE adds. */
import { samlInstant } from '../../saml/time.ts';
import {
  all,
  attribute,
  type Check,
  each,
  type Form,
  form,
  has,
  must,
  optionalAttribute,
  type Rule,
  should,
  tag,
  text,
  when,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';
import { NS } from '../../xml/namespaces.ts';
import { isBase64 } from '../cda/rules/attachment.ts';

const DATE_TIME: Form = {
  description: 'a real time such as 2026-01-31T12:00:00Z',
  test: (value) => !Number.isNaN(samlInstant(value)),
};
const WITH_ZONE = form(/(Z|[+-]\d\d:\d\d)$/, 'a time with its zone, best UTC');
const BASE64: Form = { description: 'base64 text', test: isBase64 };

function upTo(last: number): Form {
  return {
    description: `a number from 1 to ${last}`,
    test: (value) => /^[1-9]\d?$/.test(value) && Number(value) <= last,
  };
}

/** No other children than these, and in this order. */
function sequence(...names: string[]): Check {
  return (element) => {
    let furthest = 0;
    return element.children.flatMap((child) => {
      // OpenNCP signs its messages; AUDIT-SIGNATURE judges that.
      if (child.is('ds:Signature') && !element.parent) return [];
      const place = child.namespace === element.namespace ? names.indexOf(child.name) : -1;
      if (place < 0) return breach(child, `Remove ${tag(child)}; it has no place in ${tag(element)}.`);
      if (place < furthest) return breach(child, `Put ${tag(child)} before <${names[furthest]}>.`);
      furthest = place;
      return [];
    });
  };
}

/** The attributes that an element may have, each with its check if it has one. */
function attributes(checks: Readonly<Record<string, ((name: string) => Check) | undefined>>): Check {
  const noOthers: Check = (element) =>
    Object.values(element.attributes)
      .filter(({ name, uri }) => !Object.hasOwn(checks, name) && !/^xmlns(:|$)/.test(name) && uri !== NS.xsi)
      .flatMap(({ name }) => breach(element, `Remove the attribute ${name} from ${tag(element)}.`));
  return all(...Object.entries(checks).flatMap(([name, check]) => check?.(name) ?? []), noOthers);
}

type AttributeValues = Parameters<typeof optionalAttribute>[1];
const required = (expected?: AttributeValues) => (name: string) => attribute(name, expected);
const optional = (expected: AttributeValues) => (name: string) => optionalAttribute(name, expected);

/** The schema wants the attribute, but lets it be empty. */
function present(name: string): Check {
  const advice = (element: XmlElement): string => `Fill in the attribute ${name} of ${tag(element)}; it is empty.`;
  return (element, context) =>
    element.attr(name)?.trim() === '' ? breach(element, advice(element), 'warning') : attribute(name)(element, context);
}

const CODED_VALUE = { 'csd-code': required(), codeSystemName: present, originalText: present, displayName: undefined };

const coded: Check = (element, context) =>
  element.attr('code') !== undefined && element.attr('csd-code') === undefined
    ? breach(
        element,
        `Write csd-code and originalText in ${tag(element)}; code is the form of RFC 3881, which is retired.`,
      )
    : all(attributes(CODED_VALUE), sequence())(element, context);

const children = (name: string) => (message: XmlElement) => message.findAll(name);

export const AUDIT_STRUCTURE_RULES: readonly Rule<XmlElement>[] = [
  {
    id: 'AUDIT-MESSAGE',
    on: (message) => [message],
    checks: [
      must(({ namespace }) => namespace === '', 'Take <AuditMessage> out of its namespace; the schema has none.'),
      attributes({}),
      sequence(
        'EventIdentification',
        'ActiveParticipant',
        'AuditSourceIdentification',
        'ParticipantObjectIdentification',
      ),
      has('EventIdentification', '1..1 R'),
      has('ActiveParticipant', '1..* R'),
      has('AuditSourceIdentification', '1..1 R'),
    ],
  },
  {
    id: 'AUDIT-EVENT',
    on: children('EventIdentification'),
    checks: [
      attributes({
        EventActionCode: optional(['C', 'R', 'U', 'D', 'E']),
        EventDateTime: required(DATE_TIME),
        EventOutcomeIndicator: required(['0', '4', '8', '12']),
      }),
      when(
        (event) => DATE_TIME.test(event.value('@EventDateTime') ?? ''),
        should(attribute('EventDateTime', WITH_ZONE)),
      ),
      sequence('EventID', 'EventTypeCode', 'EventOutcomeDescription', 'PurposeOfUse'),
      has('EventID', '1..1 R', coded),
      each('EventTypeCode', coded),
      has('EventOutcomeDescription', '0..1'),
      each('PurposeOfUse', coded),
    ],
  },
  {
    id: 'AUDIT-PARTICIPANT',
    on: children('ActiveParticipant'),
    checks: [
      attributes({
        UserID: present,
        AlternativeUserID: undefined,
        UserName: undefined,
        UserIsRequestor: required(['true', 'false', '1', '0']),
        NetworkAccessPointID: undefined,
        NetworkAccessPointTypeCode: optional(upTo(5)),
      }),
      sequence('RoleIDCode', 'MediaIdentifier'),
      each('RoleIDCode', coded),
      has('MediaIdentifier', '0..1', has('MediaType', '1..1 R', coded)),
    ],
  },
  {
    id: 'AUDIT-SOURCE',
    on: children('AuditSourceIdentification'),
    checks: [
      attributes({ AuditSourceID: required(), AuditEnterpriseSiteID: undefined }),
      sequence('AuditSourceTypeCode'),
      each('AuditSourceTypeCode', attributes({ ...CODED_VALUE, codeSystemName: undefined, originalText: undefined })),
    ],
  },
  {
    id: 'AUDIT-OBJECT',
    on: children('ParticipantObjectIdentification'),
    checks: [
      attributes({
        ParticipantObjectID: undefined,
        ParticipantObjectTypeCode: optional(upTo(4)),
        ParticipantObjectTypeCodeRole: optional(upTo(26)),
        ParticipantObjectDataLifeCycle: optional(upTo(15)),
        ParticipantObjectSensitivity: undefined,
      }),
      sequence(...['IDTypeCode', 'Name', 'Query', 'Detail', 'Description'].map((name) => `ParticipantObject${name}`)),
      has('ParticipantObjectIDTypeCode', '1..1 R', coded),
      has('ParticipantObjectName', '0..1'),
      has('ParticipantObjectQuery', '0..1', text(BASE64)),
      must(
        (object) => !object.find('ParticipantObjectName') || !object.find('ParticipantObjectQuery'),
        'Keep either <ParticipantObjectName> or <ParticipantObjectQuery>.',
      ),
      each(
        'ParticipantObjectDetail',
        attributes({ type: required(), value: present }),
        when((detail) => detail.value('@value'), attribute('value', BASE64)),
      ),
    ],
  },
];
