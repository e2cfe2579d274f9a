import type { DiscoveredPatient } from '../../../ihe/xcpd/patient.ts';
import type { PatientQuery } from '../../connector.ts';
import { PERMISSIONS } from '../../connector.ts';
import { discovered } from '../../identity.ts';
import { requestedId } from '../../listing.ts';
import type { GermanUseCase } from '../refusals.ts';
import { type PrescriptionBackend, requireOffered, SERVICE } from './backend.ts';
import { IDENTIFY_REFUSALS as REFUSALS } from './refusals.ts';

/** The demographics come from the newest prescription, as the real gateway has no other source. */
export function identify(backend: PrescriptionBackend): GermanUseCase<PatientQuery, DiscoveredPatient[]> {
  return {
    ...SERVICE,
    serves: ({ subjectIds }) =>
      subjectIds.some(({ root }) => root === backend.records.country.accessCodeRoots?.prescription),
    permissions: PERMISSIONS.identify,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_9',
    async run(_, context) {
      const [newest] = (await requireOffered(backend, context, REFUSALS)).issued;
      // A verbatim prescription need not be readable.
      return [discovered(newest?.patient ?? backend.records.patients.get(context.patient.id), requestedId(context))];
    },
  };
}
