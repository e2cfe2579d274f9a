import { join } from 'node:path';
import { API, ModifierFlags, SymbolFlags, TypeFlags } from 'typescript/sync';
import { readFile } from '../../../src/base/files.ts';
import { NEEDS, note, type Surface } from './surface.ts';

const ROOT = join(import.meta.dirname, '../../..');

/** The exported types that users build rather than read. */
const INPUTS = ['Call', 'SimulatorOptions'];

/** Each export of the package with its declaration, spelt out down to the primitives, so that no inner name matters. */
export function exportedSurface(): Surface {
  const entries = Object.entries(JSON.parse(readFile(join(ROOT, 'package.json')).toString()).exports)
    .filter(([, file]) => file.endsWith('.js'))
    .map(([name, file]) => [join('ncpeh-sim', name), join(ROOT, file.replace('dist', 'src').replace(/js$/, 'ts'))]);
  const api = new API({ cwd: ROOT });
  try {
    const { options } = api.parseConfigFile(join(ROOT, 'tsconfig.json'));
    const program = api.createProgram(
      entries.map(([, file]) => file),
      options,
    );
    const { checker } = program.getProject();
    const exported = entries.flatMap(([module, file]) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => ({
        module,
        name: alias.name,
        symbol: alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
      })),
    );
    return new Declarations(checker, exported).surface;
  } finally {
    api.close();
  }
}

const isForeign = (symbol) =>
  symbol?.declarations.some(({ path }) => path.includes('node_modules') || /lib\..*d\.ts$/.test(path));

function isHidden({ name, valueDeclaration }): boolean {
  const hidden = ModifierFlags.Private | ModifierFlags.Protected;
  return /^(#|__[#@]|prototype$)/.test(name) || Boolean(valueDeclaration?.resolve()?.modifierFlags & hidden);
}

class Declarations {
  readonly surface: Surface = {};
  /** Exported types are described once, and elsewhere go by their name. */
  readonly #names = new Map();

  constructor(
    private readonly checker,
    exported,
  ) {
    const own = exported.filter(({ symbol }) => !isForeign(symbol));
    const types = own.filter(({ symbol }) => symbol.flags & SymbolFlags.Type);
    for (const { name, symbol } of types) this.#names.set(checker.getDeclaredTypeOfSymbol(symbol).id, name);
    for (const { module, name } of exported) note(this.surface, module, name);
    for (const { name, symbol } of types) {
      this.#members(name, checker.getDeclaredTypeOfSymbol(symbol), INPUTS.includes(name), []);
    }
    for (const { name, symbol } of own.filter(({ symbol }) => symbol.flags & SymbolFlags.Value)) {
      this.#members(`typeof ${name}`, checker.getTypeOfSymbol(symbol), false, []);
    }
  }

  #describe(subject, type, isInput, enclosing) {
    if (enclosing.includes(type.id)) return;
    const { checker, surface } = this;
    const outer = [...enclosing, type.id];
    const symbol = type.getSymbol();
    if (this.#names.has(type.id)) note(surface, subject, this.#names.get(type.id));
    else if (type.isUnionType()) {
      for (const alternative of type.getTypes()) {
        if (!(alternative.flags & TypeFlags.Undefined)) this.#describe(subject, alternative, isInput, outer);
      }
      // What only some alternatives need is no demand on all callers.
      const objects = type.getTypes().filter((alternative) => alternative.isObjectType());
      const inAll = (name) => objects.every((alternative) => alternative.getProperty(name));
      if (isInput && surface[subject + NEEDS]) surface[subject + NEEDS] = surface[subject + NEEDS].filter(inAll);
    } else if (!type.isObjectType() && !type.isIntersectionType()) note(surface, subject, checker.typeToString(type));
    else if (checker.isArrayType(type) || checker.isTupleType(type)) {
      note(surface, subject, 'array');
      for (const item of checker.getTypeArguments(type)) this.#describe(`${subject}[]`, item, isInput, outer);
    } else if (isForeign(symbol) && !symbol.name.startsWith('__')) {
      const [awaited] = symbol.name === 'Promise' ? checker.getTypeArguments(type) : [];
      note(surface, subject, symbol.name);
      if (awaited) this.#describe(subject, awaited, isInput, outer);
    } else this.#members(subject, type, isInput, outer);
  }

  #members(subject, type, isInput, outer) {
    const { checker, surface } = this;
    note(surface, subject);
    for (const property of type.getProperties()) {
      if (isHidden(property)) continue;
      const optional = property.flags & SymbolFlags.Optional;
      // A field that users read must stay certain; one that they give must stay optional.
      if (isInput && !optional) note(surface, subject + NEEDS, property.name);
      if (!isInput && !optional) note(surface, `${subject}.${property.name}`, 'always');
      this.#describe(`${subject}.${property.name}`, checker.getTypeOfSymbol(property), isInput, outer);
    }
    for (const { valueType } of type.getIndexInfos()) this.#describe(`${subject}.*`, valueType, isInput, outer);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.getParameters().forEach((parameter, index) => {
        const declaration = parameter.valueDeclaration?.resolve();
        if (!isInput && !checker.isOptionalParameter(declaration)) note(surface, subject + NEEDS, `argument ${index}`);
        this.#describe(`${subject}(${index})`, checker.getTypeOfSymbol(parameter), !isInput, outer);
      });
      this.#describe(`${subject}()`, checker.getReturnTypeOfSignature(signature), isInput, outer);
    }
  }
}
