export { type Expr, type ExprKeywords, expr } from './expr.js';
