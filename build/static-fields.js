import ts from 'typescript';

/** Gives the `this.name = value` that is all of a static block. */
function soleAssignment({ body: { statements } }) {
  const { expression } = statements.length === 1 ? statements[0] : {};
  const isAssignment =
    expression?.operatorToken?.kind === ts.SyntaxKind.EqualsToken &&
    expression.left.expression?.kind === ts.SyntaxKind.ThisKeyword;
  return isAssignment ? expression : undefined;
}

/**
 * Without `useDefineForClassFields`, TypeScript turns `static a = 1` into `static { this.a = 1; }`,
 * which React Native's Babel preset cannot compile. This transformer turns it back.
 */
export function restoreStaticFields(context) {
  const { factory } = context;
  function visit(node) {
    const assignment = ts.isClassStaticBlockDeclaration(node) && soleAssignment(node);
    if (!assignment) return ts.visitEachChild(node, visit, context);
    const { left, right } = assignment;
    return factory.createPropertyDeclaration(
      [factory.createModifier(ts.SyntaxKind.StaticKeyword)],
      left.name ?? factory.createComputedPropertyName(left.argumentExpression),
      undefined,
      undefined,
      visit(right),
    );
  }
  return visit;
}
