import * as np from 'ndlight';
import { smoke } from './smoke.js';

console.log(JSON.stringify(await smoke(np)));
