import type { InstanceId } from '../../ihe/patient-id.ts';
import { fromCx } from '../../ihe/patient-id.ts';
import type { Claims } from '../../saml/claims.ts';
import { attribute, kindOf, readClaims } from '../../saml/claims.ts';
import type { SoapMessage } from '../../soap/read.ts';

/** What a request's TRC says, whether that is validly signed or not. */
export function trcClaimsOf({ security }: SoapMessage): Claims | undefined {
  const trc = security?.findAll('saml:Assertion').find((assertion) => kindOf(assertion) === 'TRC');
  return trc && readClaims(trc);
}

export function confirmedPatient(message: SoapMessage): InstanceId {
  const claims = trcClaimsOf(message);
  return fromCx((claims && attribute(claims, 'subjectId')) ?? '');
}
