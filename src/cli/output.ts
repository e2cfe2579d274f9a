import { codeOf, messageOf } from '../base/errors.ts';

/**
 * Keeps a failed write to stdout or stderr from ending the process. Node tries each later write anew, so a log goes on
 * once its disk has room. Where stdout is the command's result, losing it ends in status 2.
 */
export function surviveFailedWrites(stdoutIsResult: () => boolean): void {
  let lost = false;
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (lost || codeOf(error) === 'EPIPE' || !stdoutIsResult()) return;
    lost = true;
    const cause = codeOf(error) === 'ENOSPC' ? 'the disk is full' : messageOf(error);
    console.error(`ncpeh-sim: cannot write the output: ${cause}`);
  });
  process.on('exit', () => {
    if (lost) process.exitCode = 2;
  });
}
