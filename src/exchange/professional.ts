import { attribute, type Claims } from '../saml/claims.ts';
import type { Professional } from './exchange.ts';

export function professionalOf(ida: Claims): Professional {
  return {
    nameId: ida.nameId,
    issuer: ida.issuer,
    name: attribute(ida, 'subjectId'),
    role: attribute(ida, 'role'),
    pointOfCare: attribute(ida, 'locality'),
  };
}
