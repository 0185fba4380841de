export { recfunctions } from '@ndlight/recarray';
export { array_utils, stride_tricks } from '@ndlight/shape';
