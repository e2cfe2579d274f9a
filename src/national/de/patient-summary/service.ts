import type { UseCase } from '../../connector.ts';
import type { EpaBackend } from '../epa/account.ts';
import { find } from './find.ts';
import { identify } from './identify.ts';
import { retrieve } from './retrieve.ts';

export function patientSummaryUseCases(backend: EpaBackend): UseCase[] {
  return [identify(backend), find(backend), retrieve(backend)];
}
