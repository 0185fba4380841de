export { array_utils, stride_tricks } from '@ndlight/shape';
