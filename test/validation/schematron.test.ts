import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { startSimulator } from '../../src/index.ts';
import { Validator, validate } from '../../src/validation/validate.ts';
import { temporaryFolder } from '../support/folders.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { summary } from './cda/documents.ts';

const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const [SUMMARY, PRESCRIPTION] = ['1.3.6.1.4.1.12559.11.10.1.3.1.1.3', '1.3.6.1.4.1.12559.11.10.1.3.1.1.1'];

const main = (template, body) => `<schema ${SCH} queryBinding="xslt2">
  <ns prefix="hl7" uri="urn:hl7-org:v3"/><ns prefix="xsi" uri="http://www.w3.org/2001/XMLSchema-instance"/>
  <pattern><rule context="/">
    <assert role="warning" test="hl7:ClinicalDocument[hl7:templateId[@root = '${template}']]">wrong kind</assert>
  </rule></pattern>${body}</schema>`;

const cda = (body, template = SUMMARY) =>
  Buffer.from(`<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:v3="urn:hl7-org:v3"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><templateId root="${template}"/>
    ${body}</ClinicalDocument>`);

const FILES = {
  'toy-Summary.sch': main(
    SUMMARY,
    '<pattern><include href="include/CD.sch"/></pattern><include href="include/act.sch"/>',
  ),
  'toy-Prescription.sch': main(PRESCRIPTION, '<include href="include/lost.sch"/>'),
  'include/CD.sch': `<rule ${SCH} abstract="true" id="CD">
    <assert role="error" test="not(@code and @nullFlavor)">dtr1-1-CD: null or coded</assert></rule>`,
  'include/act.sch': `<pattern ${SCH}>
    <rule context="*[hl7:act[@classCode = 'ACT']]/hl7:act[@classCode = 'ACT']/hl7:code"><extends rule="CD"/>
      <assert role="error" test="@code != 'x'">(ToyAct): <name/> is "<value-of select="@code"/>"</assert></rule></pattern>`,
  'include/voc-1.2-DYNAMIC.xml': `<valueSets><valueSet><conceptList><concept code="A" codeSystem="1.1"/>
    <concept code="B" codeSystem="1.9"/><exception code="UNK"/></conceptList></valueSet></valueSets>`,
};

function saved(files) {
  const folder = join(temporaryFolder(), 'toy-runtime');
  for (const [name, content] of Object.entries(files)) writeFile(join(folder, name), content);
  return folder;
}

const official = ({ findings }) => findings.filter(({ rule }) => rule.startsWith('SCH'));
const BROKEN = cda('<entry><act classCode="ACT">\n<code code="x" nullFlavor="NI"/></act></entry>');

async function findingsBy(rules, body) {
  const schematron = saved({ ...FILES, 'toy-Summary.sch': main(SUMMARY, rules) });
  return official(await validate(cda(body), { schematron }));
}

const rule = (context, content) => `<pattern><rule context="${context}">${content}</rule></pattern>`;

describe('a package', () => {
  test('gives findings with rule, line and path, and is named, as a folder and as a zip', async () => {
    const zip = join(temporaryFolder(), 'wave.zip');
    const entries = Object.entries(FILES).map(([name, text]) => [`toy-runtime/${name}`, strToU8(text)]);
    writeFile(zip, zipSync(Object.fromEntries(entries)));
    for (const schematron of [saved(FILES), zip]) {
      const result = await validate(BROKEN, { schematron });
      const place = { severity: 'error', line: 4, path: '/ClinicalDocument/entry/act/code' };
      expect(result.schematron).toBe('toy-runtime/toy-Summary.sch');
      expect(official(result)).toEqual([
        { ...place, rule: 'SCH-dtr1-1-CD', message: 'null or coded' },
        { ...place, rule: 'SCH-ToyAct', message: 'code is "x"' },
      ]);
    }
  });

  test.each(['utf8', 'utf16le'])('may be saved in %s with a byte order mark and CRLF', async (encoding) => {
    const resaved = ([name, text]) => [name, Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, encoding)];
    const schematron = saved(Object.fromEntries(Object.entries(FILES).map(resaved)));
    expect(await validate(BROKEN, { schematron })).toEqual(await validate(BROKEN, { schematron: saved(FILES) }));
  });

  test('is compiled once for each kind, and a missing include is a named warning', async () => {
    const progress = [];
    const validator = new Validator({ schematron: saved(FILES), onProgress: (line) => progress.push(line) });
    for (const _ of [1, 2]) {
      expect(official(await validator.validate(cda('', PRESCRIPTION)))).toMatchObject([
        {
          rule: 'SCH-INCOMPLETE',
          severity: 'warning',
          message: expect.stringContaining('include/lost.sch is missing'),
        },
      ]);
    }
    expect(progress).toEqual(['Compiling toy-runtime/toy-Prescription.sch …']);
  });

  test.each([
    ['an eHDSI document', '1.3.6.1.4.1.12559.11.10.1.3.1.1.2', 'error'],
    ['another CDA', '1.2.3', 'warning'],
  ])('says so when it has no schematron for %s', async (_, template, severity) => {
    const result = await validate(cda('', template), { schematron: saved(FILES) });
    expect(result.schematron).toBeUndefined();
    expect(official(result)).toMatchObject([{ rule: 'SCH-UNCHECKED', severity }]);
  });

  test.each([
    [{ 'notes.txt': '' }, 'has no ISO schematron'],
    [{ 'a.sch': '<schema' }, 'a.sch cannot be read (malformed XML'],
    [{ 'w7/a.sch': '', 'w8/a.sch': '' }, 'holds several packages; name one of w7, w8'],
  ])('is refused if unfit: %j', async (files, message) => {
    await expect(validate(BROKEN, { schematron: saved(files) })).rejects.toThrow(message);
  });

  test('serves /api/validate and uploads, and a wrong path stops the start', async () => {
    await expect(startSimulator({ role: 'b', schematron: 'nowhere' })).rejects.toThrow('cannot read nowhere');
    const simulator = await startSimulator({
      certs: sharedCertificates,
      role: 'a',
      countries: ['DE'],
      schematron: saved(FILES),
    });
    try {
      const answer = await fetch(`${simulator.url}/api/validate`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/xml' },
        body: BROKEN,
      });
      expect(official(await answer.json())).toHaveLength(2);
      const upload = await fetch(`${simulator.url}/api/countries/DE/patients/X990000010/documents?verbatim=true`, {
        method: 'POST',
        body: summary,
      });
      expect(await upload.json()).toMatchObject({ schematron: 'toy-runtime/toy-Summary.sch' });
    } finally {
      await simulator.stop();
    }
  }, 60_000);
});

describe('rules', () => {
  const SET = "doc('include/voc-1.2-DYNAMIC.xml')";
  const LETS = '<let name="code" value="@code"/><let name="system" value="@codeSystem"/>';
  const [MEMBER, STRANGER] = ['code="A" codeSystem="1.1"', 'code="A" codeSystem="1.9"'];

  test.each([
    [
      `concat(@code, @codeSystem) = ${SET}//valueSet[1]/conceptList/concept/concat(@code, @codeSystem)`,
      MEMBER,
      STRANGER,
    ],
    [`exists(${SET}//valueSet[1][conceptList/concept[@code = $code][@codeSystem = $system]])`, MEMBER, STRANGER],
    [`@code = ${SET}//valueSet[1]/conceptList/*/@code`, 'code="UNK"', 'code="C"'],
    [`empty(tokenize(@use, ' ')[not(. = (${SET}/*/valueSet/conceptList/concept/@code))])`, 'use="A B"', 'use="A C"'],
    [`count(${SET}//concept) = @n`, 'n="2"', 'n="1"'],
    ["resolve-QName(@xsi:type, .) = QName('urn:hl7-org:v3', 'CD')", 'xsi:type="v3:CD"', 'xsi:type="xsi:CD"'],
    ["resolve-QName(@xsi:type, .) = QName('urn:hl7-org:v3', 'CD')", 'xsi:type="CD"', 'xsi:type="CE"'],
    ["matches(@code, '^[a-z]{2}-\\D+$', 'i')", 'code="de-DE"', 'code="de-49"'],
    ["matches(@n, '^-[1-9]$|^+?\\d*$')", 'n="12"', 'n="1.2"'],
    ["matches(@n, '^(\\+?(\\d|-)+)*$')", 'n="+49"', `n="${'1'.repeat(60)}x"`],
    ['iri-to-uri(@url) = @url', 'url="a%20b"', 'url="a b"'],
    ['@at castable as xs:dateTime', 'at="2024-02-29T00:00:00"', 'at="2023-02-29T00:00:00"'],
    ['count(../hl7:code[@code = current()/@copy]) = 1', 'code="A" copy="A"', 'copy="Z"'],
  ])('%s', async (expression, good, bad) => {
    const rules = rule('hl7:code', `${LETS}<assert test="${expression}">no</assert>`);
    expect(await findingsBy(rules, `<code ${good}/><code ${bad}/>`)).toMatchObject([
      { rule: 'SCH', severity: 'error', path: '/ClinicalDocument/code[2]' },
    ]);
  });

  test('only the first rule of a pattern applies to a node; contexts may be unions, gaps and attributes', async () => {
    const rules = `<let name="all" value="count(*/hl7:a)"/><pattern>
      <rule context="hl7:b[@x = '/|]'] | /*/hl7:a//hl7:c"><report role="info" test="true()">first</report></rule>
      <rule context="hl7:b"><assert test="false()">second of <value-of select="$all"/></assert></rule>
      <rule context="hl7:a/@y"><assert test=". = 1">third</assert></rule></pattern>`;
    const findings = await findingsBy(rules, '<a y="2"><b x="/|]"/><b><c/></b></a><c/>');
    expect(findings.map(({ path, severity, message }) => `${path.slice(18)} ${severity} ${message}`)).toEqual([
      'a error third',
      'a/b[1] warning first',
      'a/b[2] error second of 1',
      'a/b[2]/c warning first',
    ]);
  });

  test('a warning does not hide an error with the same words', async () => {
    const rules = ['error', 'warning'].map((role) =>
      rule('hl7:code', `<report role="${role}" test="@code">no</report>`),
    );
    expect((await findingsBy(rules.join(''), '<code code="A"/>')).map(({ severity }) => severity).sort()).toEqual([
      'error',
      'warning',
    ]);
  });

  test('a message keeps a value inside emphasis', async () => {
    const rules = rule('hl7:code', '<report test="@code">not <emph>"<value-of select="@code"/>"</emph></report>');
    expect(await findingsBy(rules, '<code code="A"/>')).toMatchObject([{ message: 'not "A"' }]);
  });

  test('only the default phase runs, and one that runs nothing is no pass', async () => {
    const pattern = (id) => `<pattern id="${id}"><rule context="/*"><report test="1">${id}</report></rule></pattern>`;
    const messagesWith = async (active) => {
      const phase = `<phase id="p"><active pattern="${active}"/></phase>`;
      const files = { 'a.sch': `<schema ${SCH} defaultPhase="p">${phase}${pattern('one')}${pattern('two')}</schema>` };
      return official(await validate(cda(''), { schematron: saved(files) })).map(({ message }) => message);
    };
    expect(await messagesWith('two')).toEqual(['two']);
    expect(await messagesWith('three')).toEqual([
      expect.stringContaining('the active pattern three is missing'),
      expect.stringContaining('a.sch has no active assertion'),
    ]);
  });

  test('a missing value set neither fails a document nor passes it silently', async () => {
    const assertion = `<assert test="@code = doc('include/voc-9.xml')//valueSet[1]/conceptList/*/@code">coded</assert>`;
    const message = expect.stringContaining('include/voc-9.xml is missing');
    expect(await findingsBy(rule('hl7:code', assertion), '<code code="A"/>')).toMatchObject([
      { rule: 'SCH-INCOMPLETE', severity: 'warning', message },
      { rule: 'SCH-UNCHECKED', severity: 'warning', message, path: '/ClinicalDocument/code' },
    ]);
  });

  test.each([
    [rule('hl7:code', '<assert test="key(1, 2)">keyed</assert>'), 'XPST0017'],
    [rule('hl7:code', '<assert test="xs:integer(@code) = 1">whole</assert>'), 'FORG0001'],
    [rule('hl7:code[1 +]', '<assert test="true()">fine</assert>'), 'XPST0003'],
    [rule('hl7:code', '<extends rule="gone"/>'), 'the abstract rule gone is missing'],
    ['<pattern is-a="other"/>', 'is-a="other" is not supported'],
    [rule('hl7:code', '<let name="bad">A</let><report test="@code = $bad">listed</report>'), 'XPST0008'],
    ['<include href="toy-Summary.sch"/>', 'toy-Summary.sch includes itself'],
    ['<include href="../outside.sch"/>', '../outside.sch is missing'],
  ])('what cannot be evaluated is reported: %s', async (rules, cause) => {
    expect(await findingsBy(rules, '<code code="A"/>')).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(cause) },
    ]);
  });
});
