// Arrays get their methods here. The internal entry leaves that out, so that `nansum` can be bundled without them.
import '@ndlight/buffer';

export * from './public.js';
