import { hasValidCheckDigit } from '../../../base/germany.ts';
import type { Terminology } from '../../../documents/terminology/terminology.ts';
import { wireErrorOf } from '../../../exchange/refusal.ts';
import type { Context } from '../../connector.ts';
import type { Renditions } from '../../renditions.ts';
import type { AccessRequest } from '../erezept/access.ts';
import type { PrescriptionRecord } from '../erezept/records.ts';
import type { PrescriptionService } from '../erezept/service.ts';
import type { Refusals } from './refusals.ts';

export interface PrescriptionBackend {
  readonly prescriptions: PrescriptionService;
  readonly renditions: Renditions;
  readonly terminology: Terminology;
}

/** The national system's name in the journal. */
export const E_REZEPT = 'E-Rezept';

/** Checks that the patient lets this country in with this code. */
export async function admit(
  { prescriptions }: PrescriptionBackend,
  context: Context,
  refusals: Refusals,
): Promise<AccessRequest> {
  const { patient, country, trace, facts } = context;
  const requester = { kvnr: patient.id, accessCode: patient.accessCode ?? '', country };
  const denial = await trace.backend(E_REZEPT, 'check access', () => prescriptions.access.denial(requester));
  trace.refuseIf('Access granted', denial, wireErrorOf(refusals, 'noAccess', facts));
  return requester;
}

/** The prescriptions that the caller may see, the newest first. Having none is a refusal. */
export async function requireOffered(
  backend: PrescriptionBackend,
  context: Context,
  refusals: Refusals<'nothing'>,
): Promise<[PrescriptionRecord, ...PrescriptionRecord[]]> {
  const { prescriptions } = backend;
  const { trace, facts } = context;
  const { kvnr } = await admit(backend, context, refusals);
  const [newest, ...older] = await trace.backend(E_REZEPT, 'list prescriptions', () => prescriptions.offered(kvnr));
  if (!newest) {
    const [last] = prescriptions.list(kvnr);
    const cause = `${kvnr} has no prescription${last ? ` to redeem abroad: ${prescriptions.whyNotOffered(last)}` : ''}`;
    return trace.refuse('Prescription offered', cause, wireErrorOf(refusals, 'nothing', facts));
  }
  trace.check('Prescription offered');
  return [newest, ...older];
}

/** What all of the service's use cases share. Without permissions, pharmacists and their assistants pass. */
export const SERVICE = {
  service: 'prescription',
  roles: ['2262', '3213'],
  acceptsPatientId: hasValidCheckDigit,
} as const;

export const READ_PERMISSIONS = ['PRD-004', 'PRD-010'];
