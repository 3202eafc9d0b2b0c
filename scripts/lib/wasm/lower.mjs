// Rewrites the kernel's TypeScript as AssemblyScript, which lacks some of its syntax and divides integers differently.
import ts from 'typescript';

const { SyntaxKind } = ts;

/** The top-level declarations of a module, each with its name, the names that it uses and its AssemblyScript. */
export function lowerModule(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  return source.statements.flatMap((statement) => {
    const name = (statement.name ?? statement.declarationList?.declarations[0].name)?.text;
    if (!name) return [];
    return [{ name, uses: namesIn(statement), lowered: () => lower(statement).replace(/^export /, '') }];
  });
}

function namesIn(node, names = new Set()) {
  const isMember = node.parent?.name === node && !ts.isShorthandPropertyAssignment(node.parent);
  if (ts.isIdentifier(node) && !isMember) names.add(node.text);
  node.forEachChild((child) => void namesIn(child, names));
  return names;
}

function lower(node) {
  return RULES[node.kind]?.(node) ?? lowerChildren(node);
}

function lowerChildren(node, lowerChild = lower) {
  const { text } = node.getSourceFile();
  let [result, end] = ['', node.getStart()];
  node.forEachChild((child) => {
    result += text.slice(end, child.getStart()) + lowerChild(child);
    end = child.end;
  });
  return result + text.slice(end, node.end);
}

/** `const { a, b: c } = from` as one declaration for each name. */
function unpack(keyword, pattern, from) {
  const each = ({ name, propertyName }) => `${keyword} ${name.getText()} = ${from}.${(propertyName ?? name).text};`;
  return pattern.elements.map(each).join(' ');
}

const temporary = (node) => `$${node.pos}`;
const isPattern = (name) => ts.isObjectBindingPattern(name);

/** Each returns the node's AssemblyScript, or nothing if only its children change. */
const RULES = {
  [SyntaxKind.VariableStatement]({ declarationList }) {
    const [{ name, initializer }] = declarationList.declarations;
    if (isPattern(name)) return unpack(declarationList.getFirstToken().getText(), name, lower(initializer));
    if (!initializer || !ts.isAsExpression(initializer)) return undefined;
    const constants = initializer.expression.properties.map(
      (property) => `@inline export const ${property.name.text} = ${lower(property.initializer)};`,
    );
    return `namespace ${name.text} { ${constants.join(' ')} }`;
  },
  [SyntaxKind.Parameter]: (node) => (isPattern(node.name) ? `${temporary(node.name)}: ${lower(node.type)}` : undefined),
  [SyntaxKind.Block](node) {
    const patterns = (node.parent.parameters ?? []).map(({ name }) => name).filter(isPattern);
    return `{${patterns.map((name) => unpack('const', name, temporary(name))).join('')}${lowerChildren(node).slice(1)}`;
  },
  [SyntaxKind.ForOfStatement]({ initializer, expression, statement }) {
    const [{ name }] = initializer.declarations;
    const [list, index] = [lower(expression), temporary(name)];
    const item = `${list}[${index}]`;
    const declaration = isPattern(name) ? unpack('const', name, item) : `const ${name.text} = ${item};`;
    return `for (let ${index} = 0; ${index} < ${list}.length; ${index}++) { ${declaration} ${lower(statement)} }`;
  },
  [SyntaxKind.InterfaceDeclaration]({ name, members }) {
    const fields = members.map((member) => `${member.name.text}!: ${lower(member.type)};`);
    return `class ${name.text} { ${fields.join(' ')} }`;
  },
  [SyntaxKind.TypeOperator]: (node) => lower(node.type),
  // Of a choice of arrays, the first.
  [SyntaxKind.UnionType]: (node) => (node.types.some(ts.isLiteralTypeNode) ? undefined : lower(node.types[0])),
  [SyntaxKind.BinaryExpression]({ left, operatorToken, right }) {
    const operator = operatorToken.getText();
    if (operator === '/') return `(<f64>(${lower(left)}) / <f64>(${lower(right)}))`;
    if (operator === '**') return `(<f64>(${lower(left)}) ** ${lower(right)})`;
    if (right.getText() !== '0') return undefined;
    return { '|': `<i32>(${lower(left)})`, '>>>': `<u32>(${lower(left)})` }[operator];
  },
  [SyntaxKind.NewExpression]({ expression, arguments: [length] }) {
    const cell = { Uint8Array: 'u8', Int32Array: 'i32', Float64Array: 'f64' }[expression.getText()];
    return cell && `new Cells<${cell}>(${lower(length)})`;
  },
  [SyntaxKind.CallExpression]({ expression, arguments: values }) {
    const callee = expression.getText();
    if (callee === 'Math.imul') return `((${lower(values[0])}) * (${lower(values[1])}))`;
    return callee === 'Math.clz32' ? `clz(${lower(values[0])})` : undefined;
  },
};
