import ts from "typescript";
import { print } from "./program.mjs";

const { factory, SyntaxKind } = ts;

/**
 * The widest argument that a type parameter takes. An object is marked with the parameter's position, which tells a
 * result that has the argument's own type from one that only has the constraint's.
 */
export const SAMPLE_TYPES = `
interface TypeArgument<Position> { readonly typeArgument: Position }
type SampleOf<Constraint, Position> = unknown extends Constraint
  ? TypeArgument<Position>
  : Constraint extends object ? Constraint & TypeArgument<Position> : Constraint;
`;

/** The names of the exports that `instantiate` adds for a generic export. */
export const sampleName = (name) => `${name}$sample`;
export const defaultName = (name) => `${name}$default`;

const declares = (node, name) => node.typeParameters?.find((parameter) => parameter.name.text === name);

/** Replaces each use of a type parameter whose owner passes `isReplaced`. */
function samplesFor(isReplaced) {
  const open = new Set();
  const sampleOf = (parameter, visit) => {
    const unknown = factory.createKeywordTypeNode(SyntaxKind.UnknownKeyword);
    // A constraint may mention its own parameter.
    if (open.has(parameter)) return factory.createKeywordTypeNode(SyntaxKind.AnyKeyword);
    open.add(parameter);
    const constraint = parameter.constraint ? visit(parameter.constraint) : unknown;
    open.delete(parameter);
    const position = factory.createNumericLiteral(parameter.parent.typeParameters.indexOf(parameter));
    return factory.createTypeReferenceNode("SampleOf", [constraint, factory.createLiteralTypeNode(position)]);
  };
  return (node, visit) => {
    if (ts.isTypeParameterDeclaration(node) && isReplaced(node)) return sampleOf(node, visit);
    if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) return undefined;
    const name = node.typeName.text;
    const owner = ts.findAncestor(
      node,
      (outer) =>
        Boolean(declares(outer, name)) ||
        (ts.isMappedTypeNode(outer) && outer.typeParameter.name.text === name),
    );
    return owner && isReplaced(owner) ? sampleOf(declares(owner, name), visit) : undefined;
  };
}

/**
 * Gives a report's generics sample arguments. The checker cannot relate two copies of a conditional or mapped type that
 * still waits for an argument, but it can relate what they evaluate to, however each is written.
 */
export function instantiate(report) {
  const file = ts.createSourceFile("report.d.ts", report, ts.ScriptTarget.Latest, true);
  const exported = file.statements
    .filter((node) => ts.isExportDeclaration(node) && !node.moduleSpecifier)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));

  const samples = new Map();
  for (const node of file.statements) {
    const name = node.name?.text;
    if (!node.typeParameters || ts.isFunctionLike(node) || !exported.includes(name)) continue;
    const replace = samplesFor((owner) => owner === node || owner.parent === node);
    const list = node.typeParameters.map((parameter) => print(parameter, replace));
    const required = list.filter((_, position) => !node.typeParameters[position].default);
    const lines = [
      `export type ${sampleName(name)} = ${name}<${list}>;`,
      `export type ${defaultName(name)} = ${name}${required.length > 0 ? `<${required}>` : ""};`,
    ];
    if (ts.isClassDeclaration(node))
      lines.push(`export declare const ${sampleName(name)}: typeof ${name}<${list}>;`);
    samples.set(name, lines.join("\n"));
  }
  return [print(file, samplesFor(ts.isFunctionLike)), ...samples.values()].join("\n");
}
