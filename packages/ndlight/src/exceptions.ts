export { AxisError, TooHardError } from '@ndlight/dtype';
