import { z } from 'zod';
import { packagePath } from '../../../base/files.ts';
import { readYaml } from '../../../base/yaml.ts';

const ORDER = z.strictObject({
  pzn: z.string(),
  dosage: z.string(),
  note: z.string().optional(),
  substitutionAllowed: z.stringbool().default(true),
});
const DEMO = z.strictObject({ patients: z.array(z.array(ORDER)) });

let lists: z.infer<typeof ORDER>[][] | undefined;

/** What the demo patient at this place in the profiles is prescribed. */
export function demoOrders(place: number): z.infer<typeof ORDER>[] {
  lists ??= readYaml(packagePath('assets/products/demo-prescriptions.yaml'), DEMO).data.patients;
  return lists[place % lists.length] ?? [];
}
