import type { Facts, Wording } from '../refusal.ts';

/** Who may read what is in the ePA: summaries and original documents alike. */
export const READ_PERMISSIONS = ['PRD-003', 'PRD-005', 'PRD-010', 'PRD-016'];

/** Doctors, nurses, midwives, dentists and pharmacists. The rule for these services is not public; this is our reading. */
export const READING_ROLES = ['221', '2221', '2222', '2261', '2262'];

export function roleLocation({ role }: Facts): string {
  return (
    'No permission codes received and the access cannot be granted for the received practitioner role code in ' +
    `accordance with national regulations. Received practitioner role code=${role}`
  );
}

export function notAgreed(service: string, { country }: Facts): Pick<Wording, 'text' | 'location'> {
  return {
    text:
      `The german ${service} service is not agreed with the requesting country. ` +
      'Please contact your service provider or administrator.',
    location: `The requesting country is not approved to access the ${service} service. Received country code= ${country}`,
  };
}
