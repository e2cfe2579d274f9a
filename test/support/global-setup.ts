import { execFileSync } from 'node:child_process';
import { packagePath } from '../../src/base/files.ts';
import { completeFolder } from '../../src/pki/folder.ts';
import { BUILD, sharedCertificates } from './prepared.ts';

/** Does once what every test file would otherwise pay for. */
export async function setup(): Promise<void> {
  const tsc = [
    packagePath('node_modules/typescript/bin/tsc'),
    '--noCheck',
    '--declaration',
    'false',
    '--outDir',
    BUILD,
  ];
  execFileSync(process.execPath, tsc, { cwd: packagePath('.'), stdio: 'inherit' });
  await completeFolder(sharedCertificates);
}
