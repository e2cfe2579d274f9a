import type { UseCase } from '../../connector.ts';
import type { PrescriptionBackend } from './backend.ts';
import { discard, dispense } from './dispense.ts';
import { find } from './find.ts';
import { identify } from './identify.ts';
import { retrieve } from './retrieve.ts';

export function prescriptionUseCases(backend: PrescriptionBackend): UseCase[] {
  return [identify, find, retrieve, dispense, discard].map((useCase) => useCase(backend));
}
