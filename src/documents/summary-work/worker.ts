/** The worker's side of a {@link SummaryThread}. */

import { parentPort, workerData } from 'node:worker_threads';
import { Catalogue } from '../terminology/catalogue.ts';
import { Terminology } from '../terminology/terminology.ts';
import { type JobOutcome, jobFailureOf, type SummaryJob } from './messages.ts';
import { IN_THIS_THREAD } from './summary-work.ts';

const terminology = new Terminology(() => new Catalogue(workerData));

parentPort?.on('message', async ({ id, job }: { id: number; job: SummaryJob }) => {
  const work =
    'bytes' in job
      ? IN_THIS_THREAD.read(job.bytes)
      : IN_THIS_THREAD.write(job.summary, job.level, { ...job.options, terminology });
  const outcome: JobOutcome = await work.then(
    (result) => ({ result }),
    (error: unknown) => ({ failure: jobFailureOf(error) }),
  );
  parentPort?.postMessage({ id, outcome });
});
