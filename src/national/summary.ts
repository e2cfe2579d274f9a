import type { Remark } from '../documents/model/remark.ts';
import type { Identifier } from '../documents/model/values.ts';
import type { WriteOptions } from '../documents/write/options.ts';
import type { Render, StoredReading } from './renditions.ts';

/** The record says whose summary it is, whatever ids the file came with. */
export function summaryOfPatient({ summary, remarks, work }: StoredReading, own: readonly Identifier[]): StoredReading {
  const { patient } = summary;
  const rival = ({ root }: Identifier): Identifier | undefined => own.find((id) => id.root === root);
  const noted = patient.ids.flatMap((id): Remark[] => {
    const { extension = id.extension } = rival(id) ?? {};
    const message = `the stored summary names the patient ${id.extension}, but it is in the account of ${extension}`;
    return extension === id.extension ? [] : [{ kind: 'missing-data', message }];
  });
  const ids = [...own, ...patient.ids.filter((id) => !rival(id))];
  return { summary: { ...summary, patient: { ...patient, ids } }, remarks: [...remarks, ...noted], work };
}

export async function renderSummary(
  { summary, remarks, work }: StoredReading,
  level: 3 | 1,
  options: WriteOptions,
): ReturnType<Render> {
  const written = await work.write(summary, level, options);
  return { xml: written.xml, remarks: [...remarks, ...written.remarks] };
}
