export { deliverExactly, dotArrays, lengthsOf, shortDot } from './dot.js';
export { silently, unmet } from './errors.js';
export { entry, flipped, Group, inSteps, integers, type Operand, operandAt, total } from './kernels/operand.js';
export { axisRange, times } from './lists.js';
export { Matrix } from './matrix/matrix.js';
export { addProduct, subtractProduct } from './matrix/multiply.js';
