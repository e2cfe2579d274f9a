import { wireErrorOf } from '../../../exchange/refusal.ts';
import type { ConnectorContext } from '../../connector.ts';
import { type StoredPrescription, whyNotDispensable } from '../../prescriptions.ts';
import type { NationalRecords } from '../../system.ts';
import type { AccessRequest } from '../erezept/access.ts';
import type { PrescriptionRecord } from '../erezept/records.ts';
import type { PrescriptionService } from '../erezept/service.ts';
import { hasValidCheckDigit } from '../identifiers.ts';
import type { Refusals } from './refusals.ts';

export interface PrescriptionBackend {
  readonly prescriptions: PrescriptionService;
  readonly records: NationalRecords;
}

/** The national system's name in the journal. */
export const E_REZEPT = 'E-Rezept';

/** Checks that the patient lets this country in with this code. */
export async function admit(
  { prescriptions }: PrescriptionBackend,
  context: ConnectorContext,
  refusals: Refusals,
): Promise<AccessRequest> {
  const { patient, country, trace, facts } = context;
  const requester = { kvnr: patient.id, accessCode: patient.accessCode ?? '', country };
  const denial = await trace.backend(E_REZEPT, 'check access', () => prescriptions.access.denial(requester));
  trace.refuseIf('Access granted', denial, wireErrorOf(refusals, 'noAccess', facts));
  return requester;
}

export interface Offered {
  readonly issued: readonly PrescriptionRecord[];
  readonly verbatim: readonly StoredPrescription[];
}

/** The prescriptions that the caller may see, the newest first. Having none is a refusal. */
export async function requireOffered(
  backend: PrescriptionBackend,
  context: ConnectorContext,
  refusals: Refusals<'nothing'>,
): Promise<Offered> {
  const { prescriptions, records } = backend;
  const { trace, facts } = context;
  const { kvnr } = await admit(backend, context, refusals);
  const issued = await trace.backend(E_REZEPT, 'list prescriptions', () => prescriptions.offered(kvnr));
  const verbatim = records.prescriptions.list(kvnr).filter((one) => !whyNotDispensable(one));
  if (issued.length + verbatim.length === 0) {
    const [[last], [lastVerbatim]] = [prescriptions.list(kvnr), records.prescriptions.list(kvnr)];
    const why = last ? prescriptions.whyNotOffered(last) : lastVerbatim && whyNotDispensable(lastVerbatim);
    const cause = `${kvnr} has no prescription${why ? ` to redeem abroad: ${why}` : ''}`;
    return trace.refuse('Prescription offered', cause, wireErrorOf(refusals, 'nothing', facts));
  }
  trace.check('Prescription offered');
  return { issued, verbatim };
}

/** What all of the service's use cases share. Without permissions, pharmacists and their assistants pass. */
export const SERVICE = {
  service: 'prescription',
  roles: ['2262', '3213'],
  acceptsPatientId: hasValidCheckDigit,
} as const;
