import { GERMANY } from '../../../base/germany.ts';
import { ITI_55 } from '../../../ihe/transactions.ts';
import type { DiscoveryRequest } from '../../../ihe/xcpd/request.ts';
import type { DiscoveryResponse } from '../../../ihe/xcpd/response.ts';
import type { UseCase } from '../../connector.ts';
import { identified } from '../../listing.ts';
import { READING_ROLES } from '../epa/access.ts';
import { Account, type EpaBackend } from '../epa/account.ts';
import { IDENTIFY_REFUSALS as REFUSALS } from './refusals.ts';
import { checkingUsable, loadSummary, requireSummary } from './summary.ts';

/** The demographics come from the stored summary, as the real gateway has no other source. */
export function identify(backend: EpaBackend): UseCase<DiscoveryRequest, DiscoveryResponse> {
  return {
    transaction: ITI_55,
    service: 'patient-summary',
    serves: ({ subjectIds }) => !subjectIds.some(({ root }) => root === GERMANY.prescriptionRoot),
    permissions: ['PRD-006'],
    roles: READING_ROLES,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_1',
    async run(request, context) {
      const account = await Account.open(backend, context, REFUSALS);
      // A country without Germany's ePKA has a register of patients to answer from.
      if (!context.home.patientId.accessCode) return identified(request, account.patient, context);
      const document = requireSummary(account, context, REFUSALS);
      const { summary } = await checkingUsable(context, loadSummary(account, document, context, REFUSALS));
      return identified(request, summary.patient, context);
    },
  };
}
