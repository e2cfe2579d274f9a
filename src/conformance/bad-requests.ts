import { randomOid } from '../base/oid.ts';
import type { Call } from '../gateway/initiating/call.ts';
import { listing } from '../gateway/initiating/flow/channel.ts';
import type { OutboundRequest } from '../gateway/initiating/gateway.ts';
import { retrieval } from '../gateway/initiating/requests.ts';
import type { Codec } from '../ihe/transaction.ts';
import { referenceTo } from '../ihe/xca/retrieve.ts';
import { loincClass } from '../ihe/xds/codes.ts';
import { MAX_LIFETIME_HOURS } from '../saml/vocabulary.ts';
import { el, Verbatim } from '../xml/build.ts';
import { needed } from './check.ts';
import * as expect from './expectations.ts';
import type { BadRequest } from './refusal.ts';
import type { StepName, Visit } from './visit.ts';

const ALL: readonly StepName[] = ['identify', 'list', 'retrieve'];
const WITH_TRC: readonly StepName[] = ['list', 'retrieve'];
/** One transaction of each endpoint. */
const ENDPOINTS: readonly StepName[] = ['identify', 'list'];

export const BAD_CONNECTIONS: readonly BadRequest[] = [
  { id: 'tls.none', title: 'No TLS certificate', steps: ENDPOINTS, withoutCertificate: true, expected: expect.BAD_TLS },
  ...(
    [
      ['untrusted', 'TLS certificate from an untrusted CA'],
      ['expired', 'Expired TLS certificate'],
      ['wrong-country', 'TLS certificate of another country than the seal'],
    ] as const
  ).map(([flaw, title]): BadRequest => {
    const fault = { kind: 'certificate', use: 'tls', flaw } as const;
    return { id: `tls.${flaw}`, title, steps: ENDPOINTS, fault, expected: expect.BAD_TLS };
  }),
  {
    id: 'soap.malformed',
    title: 'Malformed XML',
    steps: ENDPOINTS,
    outbound: (outbound) => encoded(outbound, { write: () => el('request', new Verbatim('<unclosed>')) }),
    expected: expect.UNREADABLE,
  },
  {
    id: 'soap.unknown-action',
    title: 'Unknown action',
    steps: ENDPOINTS,
    outbound: (outbound) => encoded(outbound, { action: 'urn:ncpeh-sim:check:NoSuchAction' }),
    expected: expect.UNREADABLE,
  },
];

/** What can be wrong with either assertion. Times are minutes from now. */
function spoilt(assertion: 'IdA' | 'TRC', steps: readonly StepName[]): BadRequest[] {
  const key = assertion === 'IdA' ? 'ida' : 'trc';
  const hours = MAX_LIFETIME_HOURS[assertion];
  const rows: [id: string, words: string, expected: expect.Expectation, flaw: Partial<BadRequest>][] = [
    ['missing', 'missing', expect.MISSING, { fault: { kind: 'missing-assertion', assertion } }],
    ['altered', 'altered after signing', expect.BAD_SIGNATURE, { fault: { kind: 'altered-assertion', assertion } }],
    ['expired', 'expired', expect.INVALID, { [key]: { notBefore: -90, notOnOrAfter: -30 } }],
    ['not-yet-valid', 'not yet valid', expect.INVALID, { [key]: { notBefore: 30, notOnOrAfter: 90 } }],
    ['over-long', `valid for more than ${hours} hours`, expect.INVALID, { [key]: { notOnOrAfter: hours * 60 } }],
    [
      'purpose',
      'for research',
      expect.either(expect.NO_RIGHTS, expect.INVALID),
      { [key]: { purposeOfUse: 'RESEARCH' } },
    ],
  ];
  return rows.map(([id, words, expected, flaw]) => ({
    id: `${key}.${id}`,
    title: `${assertion} ${words}`,
    steps,
    expected,
    ...flaw,
  }));
}

export const BAD_REQUESTS: readonly BadRequest[] = [
  ...spoilt('IdA', ALL),
  {
    id: 'ida.unknown-role',
    title: 'IdA with a role that eHDSI does not have',
    steps: ALL,
    ida: { role: '9999' },
    expected: expect.either(expect.INVALID, expect.NO_RIGHTS),
  },
  {
    id: 'ida.wrong-role',
    title: 'IdA of a clerk without permissions',
    steps: ALL,
    ida: { role: '44', permissions: [] },
    // OpenNCP requires the attribute; Germany lets the role decide without it.
    expected: expect.either(expect.NO_RIGHTS, expect.MISSING),
  },
  {
    id: 'ida.permissions',
    title: 'IdA with the wrong permissions',
    steps: ALL,
    ida: { permissions: ['PPD-032'] },
    expected: expect.NO_RIGHTS,
  },
  ...spoilt('TRC', WITH_TRC),
  {
    id: 'trc.other-patient',
    title: 'TRC for another patient',
    steps: WITH_TRC,
    call: (call, visit) => ({
      ...call,
      trc: { ...call.trc, subjectId: visit.equipment.gateway.patientId(stranger(call, visit)) },
    }),
    expected: expect.OTHER_PATIENT,
  },
  {
    id: 'trc.other-professional',
    title: 'TRC for another professional',
    steps: WITH_TRC,
    trc: { nameId: 'someone.else@ncpeh-sim.test' },
    expected: expect.either(expect.INCONSISTENT, expect.INVALID),
  },
  {
    id: 'seal.untrusted',
    title: 'Assertions signed with an untrusted seal',
    steps: ALL,
    fault: { kind: 'certificate', use: 'seal', flaw: 'untrusted' },
    expected: expect.BAD_SIGNATURE,
  },
  {
    id: 'seal.expired',
    title: 'Assertions signed with an expired seal',
    steps: ALL,
    fault: { kind: 'certificate', use: 'seal', flaw: 'expired' },
    expected: expect.BAD_SIGNATURE,
  },
  { id: 'wrong-access-code', title: 'Wrong access code', steps: ALL, call: wrongCode, expected: expect.NO_ACCESS },
  { id: 'unknown.patient', title: 'Unknown patient', steps: ALL, call: stranger, expected: expect.UNKNOWN_PATIENT },
  {
    id: 'unknown.class',
    title: 'Unknown document class',
    steps: ['list'],
    outbound: (_, { equipment, call }) => listing(equipment.gateway, call, [loincClass('00000-0')]),
    expected: expect.UNKNOWN_CLASS,
  },
  {
    id: 'unknown.document',
    title: 'Unknown document',
    steps: ['retrieve'],
    outbound: ({ service }, visit) => {
      // The suffix stays, because a gateway may pick the service by it.
      const listed = referenceTo(visit.entry(3));
      const suffix = /[|^]\w+\.(XML|PDF)$/.exec(listed.documentUniqueId)?.[0] ?? '^1';
      return retrieval([{ ...listed, documentUniqueId: randomOid() + suffix }], service);
    },
    expected: expect.UNKNOWN_DOCUMENT,
  },
];

function encoded(
  outbound: OutboundRequest<unknown, unknown>,
  change: Partial<Codec<unknown>>,
): OutboundRequest<unknown, unknown> {
  return {
    ...outbound,
    transaction: { ...outbound.transaction, request: { ...outbound.transaction.request, ...change } },
  };
}

function stranger(call: Call, { equipment }: Visit): Call {
  return { ...call, patient: { ...call.patient, id: equipment.unknownPatient } };
}

function wrongCode(call: Call): Call {
  const code = needed(call.patient.accessCode, 'this country A works without access codes');
  return { ...call, patient: { ...call.patient, accessCode: (code.startsWith('7') ? '8' : '7') + code.slice(1) } };
}
