import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { startSimulator } from '../../src/index.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { report } from '../validation/cda/documents.ts';
import { setText } from '../validation/cda/edit.ts';

const validates = (file) => `Scenario: ${file}\n* the file "${file}"\n* the file is valid\n`;

const FILES = {
  'team/sim.yaml': 'schematron: wave\nterminology: ./wave\n',
  'team/wave/toy.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/*/*:title">
    <report test="contains(., '&lt;')">(Title): &lt;i> and <value-of select="."/></report></rule></pattern></schema>`,
  'team/wave/include/voc-1.3.6.1.4.1.12559.11.10.1.3.1.42.5-DYNAMIC.xml': `<valueSets>
    <valueSet id="1.3.6.1.4.1.12559.11.10.1.3.1.42.5" name="eHDSIIllnessandDisorder"><conceptList>
    <concept code="J45" codeSystem="1.3.6.1.4.1.12559.11.10.1.3.1.44.2" displayName="Asthma"/>
    </conceptList></valueSet></valueSets>`,
  'features/good.xml': report,
  'features/bad.xml': setText('title', '&lt;b>]]&gt;')(report),
  'features/a.feature': `Feature: F\n${validates('good.xml')}${validates('bad.xml')}`,
};

async function run(...args: string[]) {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries(FILES)) writeFile(join(cwd, name), content);
  const result = await runCli([...args, '--config', 'team/sim.yaml'], { cwd, env: { NO_COLOR: '1' } });
  return { ...result, report: (name) => readFileSync(join(cwd, 'reports', name), 'utf8') };
}

test('a package is found relative to the configuration, fails a step, and is named in the reports', async () => {
  const { status, stdout, report } = await run('test');
  expect(stdout).toContain('2 scenarios (1 failed, 1 passed)');
  expect(stdout).toMatch(/to be valid, with wave\/toy\.sch\s+Got: +SCH-Title in line \d+: <i> and <b>]]>/);
  expect(status).toBe(1);
  expect(parseXml(report('junit.xml')).descendants('failure')[0].text).toContain('<i> and <b>]]>');
  const attached = [...report('cucumber.html').matchAll(/"body":("(?:[^"\\]|\\.)*")/g)].map(([, body]) => body);
  expect(attached).toEqual([
    expect.stringMatching(/with wave\/toy\.sch\\nCDA-VALUE-SET/),
    expect.stringMatching(/SCH-Title[^<]*$/),
  ]);
}, 120_000);

test('a running simulator without a schematron is refused when one is asked for', async () => {
  const simulator = await startSimulator({ certs: sharedCertificates, role: 'a', countries: ['DE'] });
  onTestFinished(simulator.stop);
  expect(await run('test', '--url', simulator.url)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('validates without a schematron'),
  });
}, 120_000);
