import { z } from 'zod';
import { packagePath } from '../../../base/files.ts';
import { hasValidCheckDigit } from '../../../base/germany.ts';
import { readYaml } from '../../../base/yaml.ts';
import type { PrescriptionService } from './service.ts';

const ORDER = z.strictObject({
  pzn: z.string(),
  dosage: z.string(),
  note: z.string().optional(),
  substitutionAllowed: z.stringbool().default(true),
});
const DEMO = z.strictObject({ patients: z.array(z.array(ORDER)) });

/** Gives a few prescriptions to each of these patients who has never had any. */
export function seedPrescriptions(service: PrescriptionService, kvnrs: readonly string[]): void {
  const { patients } = readYaml(packagePath('assets/products/demo-prescriptions.yaml'), DEMO).data;
  service.atomically(() => {
    for (const [index, kvnr] of kvnrs.filter(hasValidCheckDigit).entries()) {
      if (service.list(kvnr).length > 0) continue;
      for (const order of patients[index % patients.length] ?? []) service.issue({ ...order, kvnr }, true);
    }
  });
}
