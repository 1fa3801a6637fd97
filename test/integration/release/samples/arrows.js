import { createRequire } from 'node:module';
import { rootPackages } from '../project.js';

const ts = createRequire(`${rootPackages}/`)('typescript');

/** The expression whose value an arrow after this statement gives. */
function subjectOf(statement) {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.at(-1).initializer;
  }
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  const isLog =
    ts.isCallExpression(expression) && expression.expression.getText() === 'console.log';
  return isLog && expression.arguments.length === 1 ? expression.arguments[0] : expression;
}

/**
 * Turns a sample into JavaScript in which each `// → value` or `// → throws text` after a statement
 * is a call of the `arrows` global.
 */
export function withAssertions(code) {
  const insertions = [];
  let count = 0;
  const wrap = (node, before, after) =>
    insertions.push([node.getStart(), before], [node.end, after]);
  const visit = (node) => {
    const subject = subjectOf(node);
    const text = subject && /^ *\n? *\/\/ → (.*)/.exec(code.slice(node.end))?.[1].trim();
    if (text) {
      const arrow = `${count++}, ${JSON.stringify(text)}`;
      if (text.startsWith('throws ')) {
        wrap(node, 'try { ', ` } catch (error) { arrows.threw(${arrow}, error); }`);
      } else {
        wrap(subject, `arrows.gave(${arrow}, ($code) => eval($code), `, ')');
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true));
  if (count !== code.split('// →').length - 1) throw new Error('An arrow follows no statement.');

  let edited = code;
  for (const [at, text] of insertions.sort(([a], [b]) => a - b).reverse()) {
    edited = edited.slice(0, at) + text + edited.slice(at);
  }
  const compilerOptions = { target: 'ES2022', module: 'Preserve', verbatimModuleSyntax: true };
  return ts.transpileModule(`arrows.plan(${count});${edited}`, { compilerOptions }).outputText;
}
