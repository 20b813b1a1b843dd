import solc from "solc";

const typeOf = ({ typeDescriptions }) =>
  typeDescriptions.typeString.replace(/\b(struct|enum|contract) /g, "");
const listOf = (variables) =>
  variables
    .map((variable) => {
      const location = variable.storageLocation !== "default" && variable.storageLocation;
      return [typeOf(variable), variable.indexed && "indexed", location, variable.name]
        .filter(Boolean)
        .join(" ");
    })
    .join(", ");

/** A struct is one line, since a new field changes its constructor and the selectors of the functions that take it. */
function describeNode(node, scope, source) {
  const name = scope + (node.name || node.kind);
  if (node.visibility === "private") return [];
  switch (node.nodeType) {
    case "ContractDefinition":
      return [
        `${node.abstract ? "abstract " : ""}${node.contractKind} ${name}`,
        ...node.baseContracts.map(({ baseName }) => `${name} is ${baseName.name}`),
        ...node.nodes.flatMap((member) => describeNode(member, `${name}.`, source)),
      ];
    case "FunctionDefinition": {
      const results = listOf(node.returnParameters.parameters);
      const head = `function ${name}(${listOf(node.parameters.parameters)}) ${node.visibility} ${node.stateMutability}`;
      return [
        results ? `${head} returns (${results})` : head,
        ...(node.virtual ? [`${head} is virtual`] : []),
      ];
    }
    case "EventDefinition":
    case "ErrorDefinition":
    case "ModifierDefinition":
      return [
        `${node.nodeType.replace("Definition", "").toLowerCase()} ${name}(${listOf(node.parameters.parameters)})`,
      ];
    case "StructDefinition":
      return [`struct ${name} { ${listOf(node.members)} }`];
    case "EnumDefinition":
      return node.members.map((member, value) => `enum ${name}.${member.name} = ${value}`);
    case "UserDefinedValueTypeDefinition":
      return [`type ${name} is ${typeOf(node.underlyingType)}`];
    case "VariableDeclaration": {
      const [start, length] = node.constant ? node.value.src.split(":").map(Number) : [];
      const value = node.constant ? ` = ${Buffer.from(source).subarray(start, start + length)}` : "";
      return [`${node.mutability} ${typeOf(node)} ${node.visibility} ${name}${value}`];
    }
    default:
      return [];
  }
}

/** One line for each thing that a file declares, and for each name that importing it brings. `sources` maps paths to texts. */
export function describeSolidity(sources) {
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(Object.entries(sources).map(([path, content]) => [path, { content }])),
    settings: { outputSelection: { "*": { "": ["ast"] } } },
  };
  const output = JSON.parse(solc.compile(JSON.stringify(input)));
  const failure = output.errors?.find(({ severity }) => severity === "error");
  if (failure) throw new Error(failure.formattedMessage);
  const lines = Object.entries(output.sources).flatMap(([path, { ast }]) => [
    ...Object.keys(ast.exportedSymbols).map((name) => `${path} exports ${name}`),
    ...ast.nodes.flatMap((node) => describeNode(node, "", sources[path])),
  ]);
  return [...new Set(lines)].sort();
}
