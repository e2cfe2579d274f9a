import type { Command } from 'commander';

/** Each command is loaded when it is needed. */
export const COMMANDS: ReadonlyMap<string, () => Promise<Command>> = new Map([
  ['serve', async () => (await import('./serve.ts')).serveCommand()],
  ['fetch', async () => (await import('./fetch.ts')).fetchCommand()],
  ['convert', async () => (await import('./convert.ts')).convertCommand()],
  ['validate', async () => (await import('./validate.ts')).validateCommand()],
  ['certs', async () => (await import('./certs.ts')).certsCommand()],
  ['init', async () => (await import('./init.ts')).initCommand()],
  ['test', async () => (await import('./test.ts')).testCommand()],
  ['check', async () => (await import('./check.ts')).checkCommand()],
  ['load', async () => (await import('./load.ts')).loadCommand()],
]);
