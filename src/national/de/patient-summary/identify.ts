import type { DiscoveredPatient } from '../../../ihe/xcpd/patient.ts';
import type { PatientQuery } from '../../connector.ts';
import { PERMISSIONS } from '../../connector.ts';
import { discovered } from '../../identity.ts';
import { requestedId } from '../../listing.ts';
import { READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import type { GermanUseCase } from '../refusals.ts';
import { IDENTIFY_REFUSALS as REFUSALS } from './refusals.ts';
import { checkingUsable, loadSummary, requireSummary } from './summary.ts';

/** The demographics come from the stored summary, as the real gateway has no other source. */
export function identify(backend: EpaBackend): GermanUseCase<PatientQuery, DiscoveredPatient[]> {
  return {
    service: 'patient-summary',
    serves: ({ subjectIds }) =>
      !subjectIds.some(({ root }) => root === backend.records.country.accessCodeRoots?.prescription),
    permissions: PERMISSIONS.identify,
    roles: READING_ROLES,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_1',
    async run(_, context) {
      const account = await Account.open(backend, context, REFUSALS);
      const document = requireSummary(account, context, REFUSALS);
      // A verbatim document need not be readable.
      if (document.verbatim) return [discovered(account.patient, requestedId(context))];
      const { summary } = await checkingUsable(context, loadSummary(account, document, context, REFUSALS));
      return [discovered(summary.patient, requestedId(context))];
    },
  };
}
