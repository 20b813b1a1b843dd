import ts from "typescript";
import { createProgram, hasModifier, print, resolveAlias, SDK_NAMES } from "./program.mjs";

const { factory, ModifierFlags, SymbolFlags, SyntaxKind } = ts;

/** In a report, this name stands for whatever only the package itself can supply. */
export const INTERNAL = "internal";

const isInPackage = (node) => !node.getSourceFile().fileName.includes("/node_modules/");
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const isTopLevel = (node) => {
  const { parent } = statementOf(node);
  return parent !== undefined && ts.isSourceFile(parent);
};
const isOwn = (symbol) =>
  symbol?.declarations?.some((node) => isInPackage(node) && isTopLevel(node)) ?? false;
/** The bundler of declarations numbers the names that clash, in the order of the source files. */
const stemOf = (name) => name.replace(/\$\d+$/, "");
const byName = ([first], [second]) => (first < second ? -1 : Number(first > second));

/**
 * The public declarations of each entry, as the text of one declaration file. `entries` maps a report's file name to
 * the path of the built declarations, and begins with the main entry. `texts` stand in for files, as in `createProgram`.
 */
export function describeDeclarations(entries, texts) {
  const program = createProgram(Object.values(entries), texts);
  const checker = program.getTypeChecker();
  const imports = importableSymbols(program);
  const reports = {};
  let main;
  for (const [name, path] of Object.entries(entries)) {
    const file = program.getSourceFile(path);
    if (!file) throw new Error(`${path} is missing. Run "npm run build" first.`);
    const entry = new Entry(checker, file, imports);
    reports[name] = entry.describe(main);
    main ??= { exports: entry.exports, specifier: `./${name.replace(/\.d\.ts$/, ".js")}` };
  }
  return reports;
}

/** Maps each symbol of another package to its module and name, by whichever route the declarations import it. */
function importableSymbols(program) {
  const checker = program.getTypeChecker();
  const modules = new Map();
  const visit = (node) => {
    const literal = ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier;
    const module = literal && checker.getSymbolAtLocation(literal);
    if (module && !module.declarations.some(isInPackage)) {
      const isSdk = SDK_NAMES.some((name) => module.name.includes(`/node_modules/${name}/`));
      modules.set(isSdk ? SDK_NAMES[0] : literal.text, module);
    }
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().filter(isInPackage).forEach(visit);

  const symbols = new Map();
  // Vite exports types of Rollup's, and the SDK of others, so the first module in this order names a symbol.
  for (const [from, module] of [...modules].sort(byName)) {
    symbols.set(module, { from });
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = resolveAlias(checker, exported);
      if (!symbols.has(symbol)) symbols.set(symbol, { from, name: exported.name });
    }
  }
  return symbols;
}

/** Collects what one entry's exports refer to, wherever the build has put it. */
class Entry {
  #checker;
  #file;
  #importable;
  /** Each symbol that the report mentions, with its name there. */
  #names = new Map();
  /** The package's files that the entry draws on. */
  #files = new Set();

  constructor(checker, file, importable) {
    this.#checker = checker;
    this.#file = file;
    this.#files.add(file);
    this.#importable = importable;
    const module = checker.getSymbolAtLocation(file);
    const assigned = module.exports.get("export=");
    const exported = [...checker.getExportsOfModule(module), ...(assigned ? [assigned] : [])];
    this.exports = new Map(
      exported.map((symbol) => [symbol.name, resolveAlias(checker, symbol)]).sort(byName),
    );
    this.typeOnly = new Set(
      exported
        .filter(({ declarations }) => declarations?.some(ts.isTypeOnlyExportDeclaration))
        .map(({ name }) => name),
    );
  }

  describe(main) {
    const exports = [];
    for (const [name, symbol] of this.exports) {
      const keyword = this.typeOnly.has(name) && symbol.flags & SymbolFlags.Value ? "export type" : "export";
      if (symbol.declarations?.some(ts.isSourceFile)) {
        exports.push(`export * as ${name} from "${this.#moduleBehind(symbol)}";`);
      } else if (main?.exports.get(name) === symbol) {
        exports.push(`${keyword} { ${name} } from "${main.specifier}";`);
      } else {
        const local = this.#nameOf(symbol, ["default", "export="].includes(name) ? undefined : name);
        // `export =` cannot stand beside other exports, so the report gives it a name.
        const outer = name === "export=" ? "moduleExports" : name;
        exports.push(`${keyword} { ${local === outer ? local : `${local} as ${outer}`} };`);
      }
    }

    const imports = [];
    const declarations = [];
    // Printing a declaration adds the symbols that it mentions, which this loop then reaches too.
    for (const [symbol, name] of this.#names) {
      const source = this.#importable.get(symbol);
      if (source) {
        const binding = source.name === name ? name : `${source.name} as ${name}`;
        imports.push(`import ${source.name ? `{ ${binding} }` : `* as ${name}`} from "${source.from}";`);
      } else {
        const nodes = symbol.declarations.filter((node) => !ts.isModuleDeclaration(node));
        declarations.push([name, nodes.map((node) => this.#print(statementOf(node))).join("\n")]);
      }
    }
    const body = declarations.sort(byName).map(([, text]) => text);
    if (body.some((text) => text.includes(`[${INTERNAL}]`)))
      body.unshift(`declare const ${INTERNAL}: unique symbol;`);
    return `${[imports.sort().join("\n"), exports.join("\n"), ...body, ...this.#globals()].filter(Boolean).join("\n\n")}\n`;
  }

  /** The package that a namespace export stands for, directly or through a file that exports all of it. */
  #moduleBehind(module) {
    const exportsOf = (symbol) =>
      this.#checker.getExportsOfModule(symbol).map((one) => resolveAlias(this.#checker, one));
    const own = new Set(exportsOf(module));
    const found = [...this.#importable].find(
      ([symbol, { name }]) => !name && (symbol === module || exportsOf(symbol).every((one) => own.has(one))),
    );
    if (!found) throw new Error(`A report cannot yet describe the namespace ${module.name}.`);
    return found[1].from;
  }

  /** The global interfaces, which a user's generated declarations add to. */
  #globals() {
    return [...this.#files]
      .flatMap(({ statements }) => statements.filter(({ flags }) => flags & ts.NodeFlags.GlobalAugmentation))
      .map((node) => print(node, () => undefined))
      .sort();
  }

  #nameOf(symbol, wanted) {
    if (!this.#names.has(symbol)) {
      const declared = this.#importable.get(symbol)?.name ?? symbol.declarations?.[0].name?.text;
      if (!wanted && !declared)
        throw new Error(`${this.#file.fileName} refers to ${symbol.name}, which is not declared.`);
      const stem = wanted ?? stemOf(declared);
      const taken = new Set([...this.#names.values(), ...(wanted ? [] : this.exports.keys())]);
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
      this.#names.set(symbol, name);
    }
    return this.#names.get(symbol);
  }

  #symbolAt(node) {
    const symbol = resolveAlias(this.#checker, this.#checker.getSymbolAtLocation(node));
    return this.#importBehind(symbol) ?? symbol;
  }

  /** Another package's type, where `symbol` is an alias of the same name that evaluates to it, as one that chooses an SDK does. */
  #importBehind(symbol) {
    if (!(symbol?.flags & SymbolFlags.TypeAlias) || !isOwn(symbol) || this.#isExported(symbol))
      return undefined;
    const identityOf = (one) => {
      const type = this.#checker.getDeclaredTypeOfSymbol(one);
      return type.symbol ?? type;
    };
    const [found] =
      [...this.#importable].find(
        ([other, { name }]) => name === stemOf(symbol.name) && identityOf(other) === identityOf(symbol),
      ) ?? [];
    if (found) this.#files.add(symbol.declarations[0].getSourceFile());
    return found;
  }

  #isExported(symbol) {
    return [...this.exports.values()].includes(symbol);
  }

  /** Whether a member is private, protected, or keyed by a symbol that the entry does not export. */
  #isHidden(member) {
    if (!member.name) return false;
    if (
      ts.isPrivateIdentifier(member.name) ||
      hasModifier(member, ModifierFlags.NonPublicAccessibilityModifier)
    )
      return true;
    const key = ts.isComputedPropertyName(member.name) && this.#symbolAt(member.name.expression);
    return Boolean(key) && isOwn(key) && !this.#isExported(key);
  }

  /**
   * Whether only the package can call a constructor. That is so if it is not public, if it takes an instance of a class
   * that is not exported, or if it takes a record with no exported name that holds one of the package's own objects.
   */
  #isInternalConstructor(node) {
    const checker = this.#checker;
    const isPackageObject = (type) =>
      type
        .getProperties()
        .some(({ declarations }) =>
          declarations?.some((member) => isInPackage(member) && this.#isHidden(member)),
        );
    const isInternal = (type) => {
      const symbol = type.aliasSymbol ?? type.symbol;
      if (symbol && (this.#isExported(symbol) || !symbol.declarations?.some(isInPackage))) return false;
      if (isPackageObject(type)) return !type.isIntersection();
      return type.getProperties().some((property) => isPackageObject(checker.getTypeOfSymbol(property)));
    };
    return (
      hasModifier(node, ModifierFlags.NonPublicAccessibilityModifier) ||
      node.parameters.some(
        (parameter) => !parameter.questionToken && isInternal(checker.getTypeAtLocation(parameter)),
      )
    );
  }

  #print(statement) {
    this.#files.add(statement.getSourceFile());
    const never = factory.createKeywordTypeNode(SyntaxKind.NeverKeyword);
    const internalParameters = [
      factory.createParameterDeclaration(
        undefined,
        factory.createToken(SyntaxKind.DotDotDotToken),
        INTERNAL,
        undefined,
        never,
      ),
    ];
    const markerName = factory.createComputedPropertyName(factory.createIdentifier(INTERNAL));
    const hiddenIn = (node) => node.members.filter((member) => this.#isHidden(member));
    const isStatic = (member) => hasModifier(member, ModifierFlags.Static);

    const text = print(statement, (node, visit) => {
      if (ts.isClassElement(node) || ts.isTypeElement(node)) {
        if (this.#isHidden(node)) {
          // One marker takes the place of them all, so that a plain object still cannot pass for this type.
          if (node !== hiddenIn(node.parent).find((member) => !isStatic(member))) return [];
          const create = ts.isClassElement(node)
            ? factory.createPropertyDeclaration
            : factory.createPropertySignature;
          const isOptional =
            !ts.isClassElement(node) && hiddenIn(node.parent).every(({ questionToken }) => questionToken);
          return create(undefined, markerName, isOptional ? node.questionToken : undefined, never);
        }
      }
      if (ts.isConstructorDeclaration(node) && this.#isInternalConstructor(node)) {
        return factory.createConstructorDeclaration(undefined, internalParameters, undefined);
      }
      if (ts.isConstructorTypeNode(node) && this.#isInternalConstructor(node)) {
        return factory.createConstructorTypeNode(
          node.modifiers,
          node.typeParameters,
          internalParameters,
          visit(node.type),
        );
      }
      if (ts.isHeritageClause(node) && node.token === SyntaxKind.ImplementsKeyword) return [];
      if (node.kind === SyntaxKind.ExportKeyword || node.kind === SyntaxKind.DefaultKeyword) return [];
      if (ts.isImportTypeNode(node) && node.qualifier) {
        const name = factory.createIdentifier(this.#nameOf(this.#symbolAt(node.qualifier)));
        const typeArguments = node.typeArguments?.map(visit);
        return (node.isTypeOf ? factory.createTypeQueryNode : factory.createTypeReferenceNode)(
          name,
          typeArguments,
        );
      }
      if (ts.isIdentifier(node) || ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node)) {
        const symbol = this.#symbolAt(node);
        if (symbol?.name === "unknown" && !symbol.declarations) {
          throw new Error(`${this.#file.fileName} refers to ${node.getText()}, which cannot be resolved.`);
        }
        if (isOwn(symbol) || this.#importable.has(symbol))
          return factory.createIdentifier(this.#nameOf(symbol));
      }
      return undefined;
    });
    return text.replace(/^(?=(abstract )?class |function |const |enum )/, "declare ");
  }
}
