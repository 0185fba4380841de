import * as dtype from '@ndlight/dtype';
import { replayFixture } from '@ndlight/testing';
import * as buffer from '../src/index.js';

replayFixture(import.meta.url, 'buffer_values', {
  ...dtype,
  ...buffer,
  common_type: (...arrays) => buffer.common_type(...arrays).name,
});
