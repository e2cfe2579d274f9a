import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { MINUTE } from '../base/clock.ts';
import { NotFoundError } from '../base/errors.ts';
import { TRANSACTION_NAMES, type TransactionName } from '../ihe/transaction.ts';
import type { Use } from '../pki/certificate.ts';
import { CERTIFICATE_FLAWS, type CertificateFlaw } from '../pki/pki.ts';
import { countryCode, word } from '../profiles/values.ts';

const scope = z.strictObject({
  patientId: z.string().min(1).optional(),
  /** The same patient's other ids, where the one that is searched is not the one that is returned. */
  morePatientIds: z.array(z.string().min(1)).max(20).optional(),
  country: countryCode.optional(),
  countryA: countryCode.optional(),
  transaction: word(TRANSACTION_NAMES).optional(),
  /** How many calls it hits. Without it, the fault stays until it is removed. */
  times: z.int().positive().optional(),
});

const ms = z
  .int()
  .positive()
  .max(10 * MINUTE);
const assertion = word(['IdA', 'TRC']).default('IdA');

export const faultSchema = z.discriminatedUnion('kind', [
  scope.extend({ kind: z.literal('delay'), ms }),
  scope.extend({ kind: z.literal('timeout') }),
  scope.extend({ kind: z.literal('connection-reset') }),
  scope.extend({ kind: z.literal('cut-off-body') }),
  scope.extend({ kind: z.literal('malformed-body') }),
  scope.extend({ kind: z.literal('http-status'), status: z.int().min(400).max(599) }),
  scope.extend({ kind: z.literal('soap-fault'), reason: z.string().min(1).default('Injected fault') }),
  scope.extend({ kind: z.literal('error-code'), code: z.string().regex(/^\w+$/, 'expected a code such as 4103') }),
  scope.extend({ kind: z.literal('backend-down') }),
  scope.extend({ kind: z.literal('backend-slow'), ms }),
  scope.extend({
    kind: z.literal('certificate'),
    flaw: word(CERTIFICATE_FLAWS),
    use: word(['tls', 'seal']).default('tls'),
  }),
  scope.extend({ kind: z.literal('missing-assertion'), assertion }),
  scope.extend({ kind: z.literal('altered-assertion'), assertion }),
]);

export type FaultDefinition = z.output<typeof faultSchema>;
export type InjectedFault = FaultDefinition & { readonly id: string };
type FaultKind = FaultDefinition['kind'];

const COUNTRY_B_KINDS: readonly FaultKind[] = ['certificate', 'missing-assertion', 'altered-assertion'];

/** Which gateway misbehaves. */
export function sideOf({ kind }: FaultDefinition): 'A' | 'B' {
  return COUNTRY_B_KINDS.includes(kind) ? 'B' : 'A';
}

export function ofKind<Kind extends FaultKind>(
  faults: readonly FaultDefinition[],
  kind: Kind,
): Extract<FaultDefinition, { kind: Kind }> | undefined {
  return faults.find((fault): fault is Extract<FaultDefinition, { kind: Kind }> => fault.kind === kind);
}

/** What is to be wrong with country B's TLS certificate, or with its seal. */
export function certificateFlaw(faults: readonly FaultDefinition[], use: Use): CertificateFlaw | undefined {
  return faults.flatMap((fault) => (fault.kind === 'certificate' && fault.use === use ? fault.flaw : []))[0];
}

/** The kind and its settings, such as `delay 500 ms` or `certificate expired tls`. */
export function describeFault(fault: FaultDefinition): string {
  const settings = Object.entries(fault).filter(([name]) => !(name in scope.shape) && !['id', 'kind'].includes(name));
  return [fault.kind, ...settings.map(([name, value]) => (name === 'ms' ? `${value} ms` : value))].join(' ');
}

export interface CallScope {
  readonly patientId?: string;
  readonly country?: string;
  readonly countryA?: string;
  readonly transaction?: TransactionName;
}

function isAbout({ patientId, morePatientIds = [] }: FaultDefinition, named = ''): boolean {
  const ids = patientId ? [patientId, ...morePatientIds] : morePatientIds;
  return ids.length === 0 || ids.includes(named);
}

/** The faults that wait for a matching call. */
export class Faults {
  #waiting: InjectedFault[] = [];

  add(definition: FaultDefinition): InjectedFault {
    const fault = { id: randomUUID(), ...definition };
    this.#waiting.push(fault);
    return fault;
  }

  list(): readonly InjectedFault[] {
    return this.#waiting;
  }

  remove(id: string): void {
    if (!this.#waiting.some((fault) => fault.id === id)) throw new NotFoundError(`there is no fault ${id}`);
    this.#waiting = this.#waiting.filter((fault) => fault.id !== id);
  }

  clear(): void {
    this.#waiting = [];
  }

  /** The faults that hit this call; each is counted down. */
  take(side: 'A' | 'B', call: CallScope): InjectedFault[] {
    const matches = (fault: InjectedFault): boolean =>
      sideOf(fault) === side &&
      isAbout(fault, call.patientId) &&
      (['country', 'countryA', 'transaction'] as const).every((key) => !fault[key] || fault[key] === call[key]);
    const hits = this.#waiting.filter(matches);
    for (const fault of hits) if (fault.times) fault.times--;
    this.#waiting = this.#waiting.filter(({ times }) => times !== 0);
    return hits;
  }
}
