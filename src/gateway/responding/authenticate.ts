import { Refusal } from '../../exchange/refusal.ts';
import type { Trace } from '../../exchange/trace.ts';
import type { UseCase } from '../../national/connector.ts';
import { AssertionRefusal, type Assertions, type AssertionVerifier } from '../../saml/verify.ts';
import { type Fault, FaultError } from '../../soap/fault.ts';
import type { SoapMessage } from '../../soap/read.ts';
import type { TransactionHandler } from './handlers/handler.ts';

/** Verifies the assertions, each alone and the TRC against the IdA. */
export function verifyAssertions(
  verifier: AssertionVerifier,
  message: SoapMessage,
  { handler, useCase }: { handler: TransactionHandler; useCase?: UseCase },
  trace: Trace,
): Assertions {
  const demands = {
    trc: handler.transaction.needsTrc,
    roleName: handler.checksRoleName,
    idaAttributes: useCase?.idaAttributes,
  };
  try {
    const report = (check: string, cause?: string): void => trace.check(check, cause);
    const remark = (text: string): void => void trace.remarks.add(text);
    return verifier.verify(message.security, demands, { report, remark, sourceOf: message.inlined });
  } catch (error) {
    if (!(error instanceof AssertionRefusal)) throw error;
    const wireError = handler.assertionRefusals[error.failure];
    throw new Refusal(
      { ...wireError, code: useCase?.assertionCodes?.[error.failure] ?? wireError.code },
      error.message,
    );
  }
}

const KEY_OF = { ida: 'HP Identity Assurance= ', trc: 'TRC Assurance=', nok: 'NoK Assurance=' } as const;

/** Assertions that are sound but do not fit the connection, or each other, end in a SOAP fault. */
export function checkConsistency(assertions: Assertions, tlsCountry: string, trace: Trace): void {
  const refuseIf = (check: string, cause: string | false, fault: Omit<Fault, 'code'>): void => {
    trace.check(check, cause);
    if (cause) throw new FaultError({ code: 'Sender', ...fault }, cause);
  };
  for (const name of ['ida', 'trc', 'nok'] as const) {
    const assertion = assertions[name];
    if (!assertion) continue;
    const { kind } = assertion.claims;
    const { country } = assertion.signer;
    const cause = `the TLS certificate is from ${tlsCountry || 'no country'}, but the ${kind} is signed by ${country}`;
    refuseIf(`${kind} signed by the calling country`, country !== tlsCountry && cause, {
      subcode: 'Invalid Security Token',
      reason:
        'The country of origin in the request is inconsistent. Please contact your service provider or administrator.',
      detail:
        `Country code received from the public TLS key=${tlsCountry}.` +
        `Country code received from the public key of ${KEY_OF[name]}${country ?? ''}`,
    });
  }
  if (!assertions.trc) return;
  const [ida, trc] = [assertions.ida, assertions.trc].map(
    ({ claims }) => `"${claims.nameId}" (${claims.nameIdFormat})`,
  );
  refuseIf('TRC and IdA name the same professional', ida !== trc && `the TRC names ${trc}, but the IdA ${ida}`, {
    subcode: 'HP Missing Attributes',
    reason:
      'The identifier of the health professional from the treatment relationship confirmation does not match ' +
      'the equivalent value from the identity assertion.',
  });
}
