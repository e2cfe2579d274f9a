import type { Command } from 'commander';

/**
 * Each of these files declares a command's options and imports its work only when it runs, as the help and a
 * configuration file need the options of all.
 */
export const COMMANDS: ReadonlyMap<string, () => Promise<Command>> = new Map([
  ['serve', async () => (await import('./serve.ts')).serveCommand()],
  ['proxy', async () => (await import('./proxy.ts')).proxyCommand()],
  ['fetch', async () => (await import('./fetch.ts')).fetchCommand()],
  ['request', async () => (await import('./request.ts')).requestCommand()],
  ['convert', async () => (await import('./convert.ts')).convertCommand()],
  ['validate', async () => (await import('./validate.ts')).validateCommand()],
  ['certs', async () => (await import('./certs.ts')).certsCommand()],
  ['init', async () => (await import('./init.ts')).initCommand()],
  ['test', async () => (await import('./test.ts')).testCommand()],
  ['check', async () => (await import('./check.ts')).checkCommand()],
  ['load', async () => (await import('./load.ts')).loadCommand()],
]);
