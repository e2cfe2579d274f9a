import type { InstanceId } from '../../ihe/patient-id.ts';
import { fromCx } from '../../ihe/patient-id.ts';
import { attribute, kindOf, readClaims } from '../../saml/claims.ts';
import type { SoapMessage } from '../../soap/read.ts';

/** The patient whom a request's TRC names, whether that is validly signed or not. */
export function confirmedPatient({ security }: SoapMessage): InstanceId {
  const trc = security?.findAll('saml:Assertion').find((assertion) => kindOf(assertion) === 'TRC');
  return fromCx((trc && attribute(readClaims(trc), 'subjectId')) ?? '');
}
